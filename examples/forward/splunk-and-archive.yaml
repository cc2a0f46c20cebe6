# Keeps every log in an archive of JSON Lines, and sends Splunk what the rules leave.
# The steps run in turn, so the checkpoint moves only when both have succeeded. Camel does not sync the file to the disk.
- route:
    id: splunk-and-archive
    errorHandler:
      defaultErrorHandler:
        redeliveryPolicy:
          maximumRedeliveries: -1
          redeliveryDelay: 500
          maximumRedeliveryDelay: 20000
          useExponentialBackOff: true
          useCollisionAvoidance: true
    from:
      uri: "aliyun-sls:{{env:SLS_PROJECT}}/{{env:SLS_LOGSTORE}}"
      parameters:
        endpoint: "{{env:SLS_ENDPOINT}}"
        consumerGroup: "{{env:SLS_CG}}"
      steps:
        # One file for each pull, named by its cursors. To archive masked logs, put the rules first.
        - setHeader:
            name: CamelFileName
            simple: "${header.CamelAliyunSlsLogstore}/${header.CamelAliyunSlsShard}/${header.CamelAliyunSlsCursor}-${header.CamelAliyunSlsNextCursor}.jsonl"
        - to: "file:{{env:ARCHIVE_FOLDER:archive}}?tempPrefix=."
        - to: "log-rules:builtin:alibaba-cloud"
        - to: "hec:{{env:SPLUNK_HEC_URL}}"
