<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.skerry</groupId>
    <artifactId>skerry</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>skerry-benchmark</artifactId>
  <description>Measurements of speed and memory.</description>

  <properties>
    <skerry.application>true</skerry.application>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.skerry</groupId>
      <artifactId>skerry-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.skerry</groupId>
      <artifactId>skerry-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <finalName>skerry-benchmark</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>libraries</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
