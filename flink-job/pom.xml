<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hypertri</groupId>
    <artifactId>hypertri-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>hypertri-flink-job</artifactId>
  <description>The job from Kafka to Kafka, as a jar for flink run.</description>

  <dependencies>
    <dependency>
      <groupId>io.hypertri</groupId>
      <artifactId>hypertri-connectors</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.hypertri</groupId>
      <artifactId>hypertri-operators</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.hypertri</groupId>
      <artifactId>hypertri-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
