<?xml version="1.0" encoding="UTF-8"?>
<!-- Names the Spring Boot that is the referee. The recorder takes its class path from here. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>
  <groupId>dispatcher-servlet</groupId>
  <artifactId>conformance-twin</artifactId>
  <version>0</version>
  <properties>
    <java.version>17</java.version>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-validation</artifactId>
    </dependency>
  </dependencies>
  <!-- For a library that changes Boot's answers by being there. A topic asks for one with `mavenProfile`. -->
  <profiles>
    <profile>
      <id>xml</id>
      <dependencies>
        <dependency>
          <groupId>tools.jackson.dataformat</groupId>
          <artifactId>jackson-dataformat-xml</artifactId>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
