# Filters the list of logs as a whole, so that what is left still travels in full batches.
# The filter function drops quotes: to compare with text, put the text in a variable first.
- route:
    id: filtered-batches-to-splunk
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
        - setBody:
            simple: "${filter(${body},${body[status]} != 200)}"
        - to: "hec:{{env:SPLUNK_HEC_URL}}"
