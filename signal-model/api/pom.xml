<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.beatbench</groupId>
    <artifactId>beatbench</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>signal-api</artifactId>
  <description>What a record, a label and a detector are. A plugin compiles against this jar alone.</description>
</project>
