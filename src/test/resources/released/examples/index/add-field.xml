<?xml version="1.0" encoding="UTF-8"?>
<!-- Adds one field to an index when Bactrian starts, and leaves the rest of the index as it is. -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="add-latency-field">
    <from uri="timer:add-latency-field?repeatCount=1&amp;delay=0"/>
    <setBody>
      <constant>{"keys": {"latency_ms": {"type": "long", "doc_value": true} } }</constant>
    </setBody>
    <to uri="aliyun-sls-index:sandbox/audit?operation=apply&amp;merge=true&amp;region=cn-hangzhou"/>
    <log message="The index is ${body[status]}."/>
  </route>
</routes>
