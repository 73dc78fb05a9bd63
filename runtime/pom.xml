<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>weir-runtime</artifactId>
  <name>Weir runtime</name>
  <description>Ports, their lifecycle, and the standard connectors.</description>

  <properties>
    <jcstress.version>0.16</jcstress.version>
    <weir.count>200</weir.count>
    <weir.runs>1</weir.runs>
    <weir.interleavings>30</weir.interleavings>
    <weir.jcstress>-iters 1 -time 500 -f 1 -fsm 0 -sc false -af NONE</weir.jcstress>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>weir-planner</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>weir-annotations</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>weir-processor</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.testing.compile</groupId>
      <artifactId>compile-testing</artifactId>
      <version>0.24.0</version>
      <scope>test</scope>
    </dependency>
    <!-- Tests that name the processor's class make javac read its annotation. -->
    <dependency>
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
      <version>1.1.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jdt</groupId>
      <artifactId>ecj</artifactId>
      <version>${ecj.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.reactivestreams</groupId>
      <artifactId>reactive-streams-tck-flow</artifactId>
      <version>1.0.4</version>
      <scope>test</scope>
    </dependency>
    <!-- The TCK needs its assertions, and would bring a release with many more libraries. -->
    <dependency>
      <groupId>org.testng</groupId>
      <artifactId>testng</artifactId>
      <version>7.12.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.projectreactor</groupId>
      <artifactId>reactor-core</artifactId>
      <version>${reactor.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>${archunit.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.lincheck</groupId>
      <artifactId>lincheck</artifactId>
      <version>3.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jcstress</groupId>
      <artifactId>jcstress-core</artifactId>
      <version>${jcstress.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.truth</groupId>
      <artifactId>truth</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- The tests drive javac, whose API the module does not read. -->
          <useModulePath>false</useModulePath>
          <compilerArgs combine.children="append">
            <arg>${inline.concat}</arg>
          </compilerArgs>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>dev.weir</groupId>
              <artifactId>weir-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
        <executions>
          <!-- The contract tests are compiled and run again with every region in factored form. -->
          <execution>
            <id>factored</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
              </compileSourceRoots>
              <testIncludes>
                <include>dev/weir/contract/*.java</include>
              </testIncludes>
              <compilerArgs combine.self="override">
                <arg>-Aweir.internal.factored=true</arg>
              </compilerArgs>
              <outputDirectory>${project.build.directory}/factored-classes</outputDirectory>
              <generatedTestSourcesDirectory>${project.build.directory}/generated-factored</generatedTestSourcesDirectory>
            </configuration>
          </execution>
          <!-- Apart from the other tests, as the code that jcstress generates would fail -Xlint. -->
          <execution>
            <id>stress</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>testCompile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/stress/java</root>
              </compileSourceRoots>
              <compilerArgs combine.self="override"/>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>org.openjdk.jcstress</groupId>
                  <artifactId>jcstress-core</artifactId>
                  <version>${jcstress.version}</version>
                </path>
              </annotationProcessorPaths>
              <outputDirectory>${project.build.directory}/stress-classes</outputDirectory>
              <generatedTestSourcesDirectory>${project.build.directory}/generated-stress</generatedTestSourcesDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <configuration>
          <!-- These are public only to each other. -->
          <excludePackageNames>dev.weir.runtime.*</excludePackageNames>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <id>stress</id>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <testClassesDirectory>${project.build.directory}/stress-classes</testClassesDirectory>
              <!-- Lincheck attaches an agent that rewrites classes, so it gets a JVM of its own. -->
              <reuseForks>false</reuseForks>
              <systemPropertyVariables>
                <weir.interleavings>${weir.interleavings}</weir.interleavings>
                <weir.jcstress>${weir.jcstress}</weir.jcstress>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <weir.count>${weir.count}</weir.count>
            <weir.runs>${weir.runs}</weir.runs>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <id>factored</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <testClassesDirectory>${project.build.directory}/factored-classes</testClassesDirectory>
              <reportNameSuffix>factored</reportNameSuffix>
              <failIfNoSpecifiedTests>false</failIfNoSpecifiedTests>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>stress</id>
                <configuration>
                  <compilerArgs combine.self="override">
                    <arg>-Werror</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.weir</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- The long form of the differential test, the model checks and jcstress. -->
    <profile>
      <id>stress</id>
      <properties>
        <weir.count>2000</weir.count>
        <weir.runs>2</weir.runs>
        <weir.interleavings>1000</weir.interleavings>
        <weir.jcstress>-m quick</weir.jcstress>
      </properties>
    </profile>
  </profiles>
</project>
