@echo off
rem Starts fmmde on Windows, with the options in the file beside this one. Add your own in FMMDE_JAVA_OPTS.
setlocal
set "FMMDE_JAVA=java"
if defined JAVA_HOME set "FMMDE_JAVA=%JAVA_HOME%\bin\java"
set "FMMDE_PATH=%~dp0..\lib\*"
if defined FMMDE_JARS set "FMMDE_PATH=%FMMDE_PATH%;%FMMDE_JARS%\*"
rem Java refuses to start where two collectors are named.
set "FMMDE_GC=-XX:+UseParallelGC"
(set FMMDE_JAVA_OPTS & set JAVA_TOOL_OPTIONS & set JDK_JAVA_OPTIONS) 2>nul | findstr /r /c:"Use[A-Za-z0-9]*GC" >nul && set "FMMDE_GC="
"%FMMDE_JAVA%" "@%~dp0java.options" %FMMDE_GC% %FMMDE_JAVA_OPTS% -cp "%FMMDE_PATH%" org.fmmde.pipeline.cli.Main %*
exit /b %ERRORLEVEL%
