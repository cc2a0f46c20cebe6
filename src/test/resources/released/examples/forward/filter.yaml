# Forwards only the calls that failed. The checkpoint still waits for each log that passes the filter.
# A split sends one request for each log; filter-batch.yaml keeps the batches.
- route:
    id: filtered-to-splunk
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
        - split:
            simple: "${body}"
            stopOnException: true
            steps:
              - filter:
                  simple: "${body[status]} != 200"
                  steps:
                    - to: "hec:{{env:SPLUNK_HEC_URL}}"
