#include "stream.h"

#include <math.h>

#include "finder.h"
#include "history.h"

static struct {
    double millivolts_a_step;
    uint32_t count;
    chain_sink sink;
} self;

static void report(chain_event event) {
    event.now = self.count;
    self.sink(event);
}

static void found(uint32_t sample) {
    report((chain_event){.kind = EVENT_BEAT, .from = sample, .to = sample});
    chain_beat(sample);
}

bool stream_start(const chain_settings *settings, uint32_t input_bytes, uint32_t output_bytes, chain_sink sink) {
    self.millivolts_a_step = settings->millivolts_a_step;
    self.count = 0;
    self.sink = sink;
    return settings->millivolts_a_step > 0 && settings->millivolts_a_step <= 1000 &&
           finder_start(settings->rate_hz, found) && chain_start(settings, input_bytes, output_bytes, report);
}

void stream_push(int16_t sample) {
    float millivolts = sample == STREAM_GAP ? NAN : (float)(sample * self.millivolts_a_step);
    self.count++;
    history_push(millivolts);
    finder_push(millivolts);
}

void stream_finish(void) {
    history_finish();
    finder_finish();
    chain_finish();
}
