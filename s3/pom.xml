<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches the jars that s3:// addresses need into target/lib. docs/flink.md says how to use them. -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.fmmde</groupId>
  <artifactId>fmmde-s3</artifactId>
  <version>0.1.0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.beam</groupId>
      <artifactId>beam-sdks-java-io-amazon-web-services2</artifactId>
      <!-- This must be the version of Beam that fmmde has. -->
      <version>2.70.0</version>
      <exclusions>
        <!-- Amazon's other services. -->
        <exclusion><groupId>software.amazon.kinesis</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>cloudwatch</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>dynamodb</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>kinesis</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>sns</artifactId></exclusion>
        <exclusion><groupId>software.amazon.awssdk</groupId><artifactId>sqs</artifactId></exclusion>
        <exclusion><groupId>io.netty</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>io.reactivex.rxjava3</groupId><artifactId>*</artifactId></exclusion>
        <!-- What fmmde has already. -->
        <exclusion><groupId>org.apache.beam</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.fasterxml.jackson.core</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.slf4j</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>net.bytebuddy</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>joda-time</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration><outputDirectory>${project.build.directory}/lib</outputDirectory></configuration>
      </plugin>
    </plugins>
  </build>
</project>
