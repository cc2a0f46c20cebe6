<?xml version="1.0" encoding="UTF-8"?>
<!-- Renews a subscription for a month once it has less than 25 days left, and never for more than 800. -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="flink-renew">
    <from uri="crontab:flink-renew?schedule=RAW(0 9 * * *)&amp;clustered=true"/>
    <to uri="aliyun-flink:cn-hangzhou?operation=renew&amp;instanceId={{flink.instance:f-cn-sandbox002}}&amp;period=1&amp;ifExpiresWithin=25d&amp;maxPrice=800&amp;confirm=true"/>
    <log message="${body[status]}: it now expires at ${body[data][instance][expires_at]}"/>
  </route>
</routes>
