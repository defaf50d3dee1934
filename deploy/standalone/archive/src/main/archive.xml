<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>release</id>
  <!-- Not compressed again: it is nearly all jars. -->
  <formats>
    <format>tar</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../../..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE*</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../app/target/quarkus-app</directory>
      <outputDirectory>lib/app</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../cli/target/cli</directory>
      <outputDirectory>lib/cli</outputDirectory>
      <excludes>
        <exclude>classes-*</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.basedir}/../../../fertcast</source>
      <fileMode>0755</fileMode>
    </file>
  </files>
</assembly>
