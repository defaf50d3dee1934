<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.fertcast</groupId>
    <artifactId>fertcast</artifactId>
    <version>${revision}</version>
    <relativePath>../../../pom.xml</relativePath>
  </parent>

  <artifactId>fertcast-standalone</artifactId>
  <description>The four services with embedded Kafka and PostgreSQL as one program.</description>

  <dependencies>
    <dependency>
      <groupId>org.fertcast</groupId>
      <artifactId>fertcast-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fertcast</groupId>
      <artifactId>fertcast-servers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fertcast</groupId>
      <artifactId>fertcast-ingest-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fertcast</groupId>
      <artifactId>fertcast-fit-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fertcast</groupId>
      <artifactId>fertcast-forecast-service</artifactId>
    </dependency>
    <dependency>
      <groupId>org.fertcast</groupId>
      <artifactId>fertcast-evaluation-service</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
