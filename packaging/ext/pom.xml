<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches one of Camel's artifacts, with the libraries that it needs, into ext/ of the folder where it is called:
     mvn -f /opt/bactrian/ext/pom.xml -Dartifact=camel-kafka -->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.bactrian</groupId>
  <artifactId>bactrian-ext</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <camel.version>4.18.0</camel.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>${artifact}</artifactId>
      <version>${camel.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <includeScope>runtime</includeScope>
          <!-- Bactrian has these. -->
          <excludeArtifactIds>
            camel-api,camel-attachments,camel-base,camel-base-engine,camel-bean,camel-cluster,camel-core-engine,
            camel-core-languages,camel-core-model,camel-core-processor,camel-core-reifier,camel-file,camel-health,
            camel-management-api,camel-support,camel-util,camel-util-json,camel-xml-jaxp-util,slf4j-api
          </excludeArtifactIds>
          <outputDirectory>${user.dir}/ext</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
