<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.crease</groupId>
    <artifactId>crease-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>crease-solver</artifactId>
  <name>Crease solver</name>

  <properties>
    <!-- Debug tables would add a fifth to the jar. To debug, build with -Dsolver.debug=lines,vars,source. -->
    <solver.debug>none</solver.debug>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.la4j</groupId>
      <artifactId>la4j</artifactId>
      <version>0.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9.1</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <debuglevel>${solver.debug}</debuglevel>
              <!-- Smaller than the default, and quicker on its first call. -->
              <compilerArgument>-XDstringConcat=inline</compilerArgument>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- A program that only solves needs the first jar alone. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
          </archive>
        </configuration>
        <executions>
          <execution>
            <id>default-jar</id>
            <configuration>
              <excludes>
                <!-- Only for the checkers, which read the sources. -->
                <exclude>**/package-info.class</exclude>
                <exclude>dev/crease/diagnosis/**</exclude>
                <exclude>dev/crease/files/**</exclude>
                <exclude>dev/crease/gallery/**</exclude>
                <exclude>dev/crease/study/**</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>research</id>
            <goals>
              <goal>jar</goal>
            </goals>
            <configuration>
              <classifier>research</classifier>
              <includes>
                <include>dev/crease/diagnosis/**</include>
                <include>dev/crease/files/**</include>
                <include>dev/crease/gallery/**</include>
                <include>dev/crease/study/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>archive</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.3</version>
            <configuration>
              <doclint>all,-missing</doclint>
              <quiet>true</quiet>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>jar</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
