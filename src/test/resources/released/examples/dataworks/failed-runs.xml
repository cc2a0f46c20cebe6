<?xml version="1.0" encoding="UTF-8"?>
<!-- Each morning, logs every run of the workspace that has failed, with its stages. -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="failed-runs">
    <from uri="crontab:failed-runs?schedule=RAW(0 8 * * *)&amp;timeZone=Asia/Shanghai"/>
    <to uri="aliyun-dataworks:10001?region=cn-hangzhou&amp;operation=history&amp;runStatus=Fail&amp;pageSize=100"/>
    <split>
      <simple>${body[data][runs]}</simple>
      <to uri="log:failed-runs?level=WARN&amp;showExchangePattern=false&amp;showBodyType=false"/>
    </split>
  </route>
</routes>
