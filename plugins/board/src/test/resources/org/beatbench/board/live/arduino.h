// What a sketch needs of Arduino to run as a host program on its standard streams.
#include <cstdio>
#include <cstdlib>

struct {
    void begin(long) { std::setvbuf(stdout, nullptr, _IOLBF, 0); }
    int read() {
        int letter = std::getchar();
        if (letter == EOF) {
            std::exit(0);
        }
        return letter;
    }
    void print(const char *text) { std::fputs(text, stdout); }
    void print(long number) { std::printf("%ld", number); }
    void println(const char *text) { std::printf("%s\r\n", text); }
} Serial;

void setup();
void loop();

int main() {
    for (setup();;) {
        loop();
    }
}
