<?xml version="1.0" encoding="UTF-8"?>
<!-- Masks a field in every log. The split changes the maps in place, and the whole pull then goes out in batches. -->
<routes xmlns="http://camel.apache.org/schema/xml-io">
  <route id="masked-to-splunk">
    <from uri="aliyun-sls:{{env:SLS_PROJECT}}/{{env:SLS_LOGSTORE}}?endpoint={{env:SLS_ENDPOINT}}&amp;consumerGroup={{env:SLS_CG}}"/>
    <!-- With no error handler, the consumer repeats a pull that failed until it succeeds. -->
    <split stopOnException="true">
      <simple>${body}</simple>
      <script>
        <simple>${body.replace('source_ip', 'masked')}</simple>
      </script>
    </split>
    <to uri="hec:{{env:SPLUNK_HEC_URL}}"/>
  </route>
</routes>
