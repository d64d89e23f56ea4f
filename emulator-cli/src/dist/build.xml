<?xml version="1.0" encoding="UTF-8"?>
<!-- Packs the jar and the launcher. Maven's profile "dist" runs this, in the module's folder. -->
<project default="all">
  <property name="dist" location="target/dist"/>
  <property name="stage" location="target/dist-stage"/>
  <property name="common" location="${stage}/common"/>
  <property name="name" value="lkemu-${project.version}"/>

  <macrodef name="pack">
    <attribute name="file"/>
    <attribute name="folder"/>
    <element name="more" implicit="true" optional="true"/>
    <sequential>
      <tar destfile="${dist}/@{file}" compression="gzip" longfile="posix">
        <tarfileset dir="${common}" prefix="@{folder}" includes="bin/lkemu" filemode="755"/>
        <tarfileset dir="${common}" prefix="@{folder}" includes="bin/lkemu.cmd lib/*"/>
        <more/>
      </tar>
    </sequential>
  </macrodef>

  <target name="common">
    <delete dir="${dist}"/>
    <delete dir="${stage}"/>
    <mkdir dir="${dist}"/>
    <copy file="../lkemu" todir="${common}/bin"/>
    <fixcrlf file="src/dist/lkemu.cmd" destdir="${common}/bin" eol="crlf"/>
    <copy file="target/lkemu.jar" todir="${common}/lib"/>
  </target>

  <target name="tarball" depends="common">
    <pack file="${name}.tar.gz" folder="${name}"/>
  </target>

  <target name="tarball-with-java" depends="common">
    <condition property="system" value="linux"><os name="linux"/></condition>
    <condition property="system" value="macos"><os family="mac"/></condition>
    <condition property="system" value="windows" else="${os.name}"><os family="windows"/></condition>
    <condition property="processor" value="x64" else="${os.arch}">
      <or><os arch="amd64"/><os arch="x86_64"/></or>
    </condition>
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg line="--add-modules java.desktop,java.logging,java.naming,jdk.httpserver,jdk.net,jdk.unsupported"/>
      <arg line="--strip-debug --no-header-files --no-man-pages --output"/>
      <arg file="${stage}/runtime"/>
    </exec>
    <property name="programs" value="bin/* lib/jspawnhelper lib/jexec"/>
    <pack file="${name}-${system}-${processor}.tar.gz" folder="${name}">
      <tarfileset dir="${stage}/runtime" prefix="${name}/runtime" includes="${programs}" filemode="755"/>
      <tarfileset dir="${stage}/runtime" prefix="${name}/runtime" excludes="${programs}"/>
    </pack>
  </target>

  <target name="wheel" depends="common">
    <exec executable="${lkemu.python}" failonerror="true">
      <arg file="src/python/wheel_backend.py"/>
      <arg file="${dist}"/>
    </exec>
  </target>

  <target name="npm" depends="common">
    <copy file="src/node/package.json" todir="${stage}"/>
    <replace file="${stage}/package.json" token="0.0.0" value="${project.version}" failOnNoReplacements="true"/>
    <pack file="${name}.tgz" folder="package">
      <tarfileset file="${stage}/package.json" prefix="package"/>
      <tarfileset dir="src/node" prefix="package" includes="lib/*.js types/*.d.ts"/>
    </pack>
  </target>

  <target name="all" depends="tarball, tarball-with-java, wheel, npm">
    <checksum algorithm="SHA-256" fileext=".sha256" format="MD5SUM">
      <fileset dir="${dist}"/>
    </checksum>
  </target>
</project>
