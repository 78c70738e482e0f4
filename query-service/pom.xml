<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.spanledger</groupId>
    <artifactId>spanledger</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>query-service</artifactId>
  <description>The read APIs, over one field catalog and one query planner, and the web UI.</description>

  <properties>
    <esbuild.platform>linux-x64</esbuild.platform>
    <esbuild.version>0.25.10</esbuild.version>
    <!-- Where the WebJars are laid out as npm would, for the bundler and the type check. -->
    <web.work>${project.build.directory}/web</web.work>
    <web.output>${project.build.outputDirectory}/io/spanledger/query/web</web.output>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.spanledger</groupId>
      <artifactId>common-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>io.spanledger</groupId>
      <artifactId>common-embedding</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-rest-jackson</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-hibernate-validator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-smallrye-openapi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-redis-client</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>blue.strategic.parquet</groupId>
      <artifactId>parquet-floor</artifactId>
      <version>2.3</version>
    </dependency>
    <dependency>
      <groupId>io.modelcontextprotocol.sdk</groupId>
      <artifactId>mcp-json-jackson2</artifactId>
      <version>2.0.1</version>
    </dependency>
    <dependency>
      <groupId>com.nimbusds</groupId>
      <artifactId>oauth2-oidc-sdk</artifactId>
      <version>11.39</version>
    </dependency>
    <!-- To map the settings without Quarkus. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <scope>test</scope>
    </dependency>

    <!-- The web UI's libraries and its bundler. Only the bundle is shipped. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>preact</artifactId>
      <version>10.26.9</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>picocss__pico</artifactId>
      <version>2.1.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>tanstack__query-core</artifactId>
      <version>5.74.3</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>bootstrap-icons</artifactId>
      <version>1.13.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.mvnpm.at.esbuild</groupId>
      <artifactId>${esbuild.platform}</artifactId>
      <version>${esbuild.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.spanledger</groupId>
      <artifactId>embedded-servers</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-postgresql</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>bundle-web</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${web.work}"/>
                <unzip dest="${web.work}/node_modules">
                  <file file="${org.webjars.npm:preact:jar}"/>
                  <file file="${org.webjars.npm:picocss__pico:jar}"/>
                  <file file="${org.webjars.npm:uplot:jar}"/>
                  <file file="${org.webjars.npm:tanstack__query-core:jar}"/>
                  <file file="${org.webjars.npm:bootstrap-icons:jar}"/>
                  <patternset includes="META-INF/resources/webjars/*/*/**" excludes="**/pico.*.css,**/scss/**"/>
                  <regexpmapper from="^META-INF/resources/webjars/([^/]+)/[^/]+/(.*)$$" to="\1/\2"/>
                </unzip>
                <pathconvert property="esbuild.jar" refid="maven.compile.classpath">
                  <regexpmapper from="^(.*/${esbuild.platform}-${esbuild.version}\.jar)$$" to="\1"/>
                </pathconvert>
                <unzip src="${esbuild.jar}" dest="${web.work}">
                  <patternset includes="**/bin/esbuild"/>
                  <flattenmapper/>
                </unzip>
                <chmod file="${web.work}/esbuild" perm="755"/>
                <exec executable="${web.work}/esbuild" dir="${project.basedir}" failonerror="true">
                  <env key="NODE_PATH" file="${web.work}/node_modules"/>
                  <arg line="app=src/main/web/main.tsx"/>
                  <arg line="--bundle --minify --format=esm --target=es2022 --log-level=warning"/>
                  <arg line="--main-fields=module,main --loader:.svg=dataurl"/>
                  <arg value="--outdir=${web.output}"/>
                </exec>
                <copy todir="${web.output}">
                  <fileset dir="src/main/web" includes="index.html,icon.svg"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>linux-arm64</id>
      <activation>
        <os>
          <name>linux</name>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <esbuild.platform>linux-arm64</esbuild.platform>
      </properties>
    </profile>
    <profile>
      <id>darwin-x64</id>
      <activation>
        <os>
          <name>mac os x</name>
          <arch>x86_64</arch>
        </os>
      </activation>
      <properties>
        <esbuild.platform>darwin-x64</esbuild.platform>
      </properties>
    </profile>
    <profile>
      <id>darwin-arm64</id>
      <activation>
        <os>
          <name>mac os x</name>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <esbuild.platform>darwin-arm64</esbuild.platform>
      </properties>
    </profile>
    <!-- Types, lint and format of the web UI. Only these need Node. -->
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>check-web</id>
                <phase>process-resources</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <exec executable="npm" dir="${project.basedir}" failonerror="true">
                      <arg line="install --no-package-lock --ignore-scripts --no-audit --no-fund --prefer-offline"/>
                    </exec>
                    <exec executable="npm" dir="${project.basedir}" failonerror="true">
                      <arg line="run check --no-update-notifier"/>
                    </exec>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
