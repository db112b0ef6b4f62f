<?xml version="1.0" encoding="UTF-8"?>
<!-- target/hypertri, which bin/hypertri runs from. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>folder</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <!-- All that count and evaluate get on their class path. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <excludes>
        <exclude>org.apache.flink:*</exclude>
        <exclude>org.apache.kafka:*</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib/cluster</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <includes>
        <include>org.apache.flink:*</include>
        <include>org.apache.kafka:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
