<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.rheocell</groupId>
    <artifactId>rheocell</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>rheocell-analysis</artifactId>
  <description>Ensemble statistics and mean-field models</description>

  <properties>
    <argLine>${optimising} ${together}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.rheocell</groupId>
      <artifactId>rheocell-config</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
</project>
