<?xml version="1.0" encoding="UTF-8"?>
<!-- Compares a folder with the bucket every Sunday, and keeps the result whether it is good or bad.
     Set logs.folder and reports.folder in application.properties. -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="weekly-verify">
    <from uri="crontab:weekly-verify?schedule=RAW(0 5 * * 0)"/>
    <doTry>
      <to uri="aliyun-oss:demo-bucket/logs?operation=verify&amp;region=cn-hangzhou&amp;folder=RAW({{logs.folder}})"/>
      <doFinally>
        <to uri="file:{{reports.folder}}?fileName=verify-${date:now:yyyy-MM-dd}.json"/>
      </doFinally>
    </doTry>
  </route>
</routes>
