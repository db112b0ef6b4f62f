<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hypertri</groupId>
    <artifactId>hypertri-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>hypertri-cli</artifactId>
  <description>The hypertri command.</description>

  <dependencies>
    <dependency>
      <groupId>io.hypertri</groupId>
      <artifactId>hypertri-flink-job</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>io.hypertri</groupId>
      <artifactId>hypertri-test-support</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
