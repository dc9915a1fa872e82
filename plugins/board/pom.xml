<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beatbench</groupId>
    <artifactId>beatbench</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>board</artifactId>
  <description>The place for the serial link to a board. It holds no code.</description>
  <packaging>pom</packaging>
</project>
