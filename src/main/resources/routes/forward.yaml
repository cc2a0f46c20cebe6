- routeTemplate:
    id: sls-to-splunk
    description: Forwards a logstore to Splunk. A checkpoint moves only past logs that Splunk accepted or that are dead letters.
    parameters:
      - {name: project, description: The Log Service project.}
      - {name: logstore, description: The logstore to forward.}
      - {name: consumerGroup, defaultValue: splunk, description: Processes that name the same group share the shards.}
      - {name: url, description: "Splunk's collector, such as https://splunk.example.com:8088; several with commas."}
      - {name: region, required: false, description: "The project's region, such as cn-hangzhou."}
      - {name: endpoint, required: false, description: "Log Service's address, in place of the region's."}
      - {name: start, required: false, description: "Where a new group starts: begin, end or a time."}
      - {name: topics, required: false, description: Forward only these topics.}
      - {name: excludeTopics, required: false, description: Pass these topics over.}
      - {name: query, required: false, description: An SPL statement that the service applies.}
      - {name: charset, required: false, description: "The logs' charset, if it is not UTF-8."}
      - {name: index, required: false, description: The Splunk index.}
      - {name: source, required: false, description: The Splunk source.}
      - {name: sourcetype, required: false, description: The Splunk sourcetype.}
      - {name: host, required: false, description: The Splunk host.}
      - {name: indexedFields, required: false, description: "Fields to index, or *."}
      - {name: unfold, required: false, description: Fields whose JSON text is embedded as JSON.}
      - {name: eventId, required: false, description: Add an id to dedup on.}
      - {name: ack, required: false, description: Wait until Splunk confirms indexing.}
      - {name: gzip, required: false, description: Compress requests.}
      - {name: batchSize, required: false, description: "Bytes in one request, up to 1000000."}
      - {name: deadLetterUri, required: false, description: "Any endpoint for refused events."}
      - {name: retryDelay, defaultValue: "500", description: Milliseconds before the first retry.}
      - {name: maxRetryDelay, defaultValue: "20000", description: Milliseconds between retries at most.}
    route:
      # The one layer that retries. An outage or a wrong token holds the stream; it never fills the dead letters.
      errorHandler:
        defaultErrorHandler:
          redeliveryPolicy:
            maximumRedeliveries: -1
            redeliveryDelay: "{{retryDelay}}"
            maximumRedeliveryDelay: "{{maxRetryDelay}}"
            useExponentialBackOff: true
            useCollisionAvoidance: true
            logExhausted: false
      from:
        uri: "aliyun-sls:{{project}}/{{logstore}}"
        parameters:
          consumerGroup: "{{consumerGroup}}"
          region: "{{?region}}"
          endpoint: "{{?endpoint}}"
          start: "RAW({{?start}})"
          topics: "RAW({{?topics}})"
          excludeTopics: "RAW({{?excludeTopics}})"
          query: "RAW({{?query}})"
          charset: "{{?charset}}"
        steps:
          - to:
              uri: "hec:{{url}}"
              parameters:
                batchSize: "{{?batchSize}}"
                deadLetterUri: "RAW({{?deadLetterUri}})"
                index: "RAW({{?index}})"
                source: "RAW({{?source}})"
                sourcetype: "RAW({{?sourcetype}})"
                host: "RAW({{?host}})"
                indexedFields: "RAW({{?indexedFields}})"
                unfold: "RAW({{?unfold}})"
                eventId: "{{?eventId}}"
                ack: "{{?ack}}"
                gzip: "{{?gzip}}"
