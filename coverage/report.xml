<?xml version="1.0" encoding="UTF-8"?>
<!-- JaCoCo's Maven goals cannot be told which class files to read, and its Ant task can. -->
<project default="check">
  <taskdef resource="org/jacoco/ant/antlib.xml"/>
  <property name="root" location=".."/>
  <property name="classes" location="target/measured"/>
  <property name="report" location="target/report"/>
  <available property="measured" file="${coverage.data}"/>
  <condition property="whole.suite" else="false">
    <not>
      <or>
        <isset property="test"/>
        <isset property="it.test"/>
        <isset property="skipTests"/>
        <isset property="skipITs"/>
        <isset property="maven.test.skip"/>
      </or>
    </not>
  </condition>

  <target name="classes">
    <delete dir="${classes}"/>
    <delete dir="${report}"/>
    <copy todir="${classes}">
      <fileset dir="${root}" includes="*/target/classes/io/spanledger/**/*.class" excludes="benchmarks/**"/>
      <cutdirsmapper dirs="3"/>
    </copy>
    <!-- Quarkus rewrites some classes as it packages them, and JaCoCo knows a class by the hash of what ran. -->
    <unzip src="${root}/standalone/target/quarkus-app/quarkus/transformed-bytecode.jar" dest="${classes}">
      <patternset includes="io/spanledger/**"/>
    </unzip>
  </target>

  <target name="report" depends="classes" if="measured">
    <report>
      <executiondata>
        <file file="${coverage.data}"/>
      </executiondata>
      <structure name="Spanledger">
        <classfiles>
          <fileset dir="${classes}"/>
        </classfiles>
        <sourcefiles encoding="UTF-8">
          <dirset dir="${root}" includes="*/src/main/java"/>
        </sourcefiles>
      </structure>
      <html destdir="${report}"/>
      <csv destfile="${report}/coverage.csv"/>
    </report>
    <exec executable="awk" outputproperty="summary" resultproperty="short">
      <arg value="-F,"/>
      <arg value="-v"/>
      <arg value="minimum=${coverage.minimum}"/>
      <arg value="NR > 1 { lines += $8 + $9; covered += $9 }
          END { printf &quot;%.1f%% (%d of %d lines)&quot;, 100 * covered / lines, covered, lines; exit (100 * covered &lt; minimum * lines) }"/>
      <arg file="${report}/coverage.csv"/>
    </exec>
    <echo level="info" message="Line coverage: ${summary}. See ${report}/index.html"/>
  </target>

  <target name="check" depends="report" if="${whole.suite}">
    <fail unless="measured" message="The tests left no coverage data in ${coverage.data}."/>
    <fail message="Line coverage is ${summary}, under the minimum of ${coverage.minimum}%.">
      <condition>
        <not>
          <equals arg1="${short}" arg2="0"/>
        </not>
      </condition>
    </fail>
  </target>
</project>
