- routeTemplate:
    id: journal-to-splunk
    description: Forwards the journal of every write to Splunk. Its position moves only past lines that are delivered.
    parameters:
      - name: url
        description: Splunk's collector, such as https://splunk.example.com:8088; several with commas.
      - name: index
        description: The Splunk index. The default is the token's.
        required: false
      - name: source
        description: The Splunk source.
        defaultValue: bactrian
      - name: sourcetype
        description: The Splunk sourcetype.
        defaultValue: "bactrian:journal"
      - name: host
        description: The Splunk host.
        required: false
      - name: ack
        description: true waits until Splunk confirms indexing.
        required: false
      - name: reader
        description: The name that the position is saved under. Give each destination its own.
        defaultValue: splunk
      - name: pollInterval
        description: How often to look for new lines.
        required: false
      - name: caFile
        description: PEM file of the certificate authorities to trust.
        required: false
      - name: proxy
        description: HTTP proxy as http://host:port, or none.
        required: false
      - name: requestTimeout
        description: How long one request may take.
        required: false
    route:
      # The consumer offers the same lines again until they are taken, so no error handler may swallow a failure.
      errorHandler:
        noErrorHandler: {}
      from:
        uri: "journal:{{reader}}"
        parameters:
          pollInterval: "{{?pollInterval}}"
        steps:
          - to:
              uri: "hec:{{url}}"
              parameters:
                index: "{{?index}}"
                source: "{{source}}"
                sourcetype: "{{sourcetype}}"
                host: "{{?host}}"
                ack: "{{?ack}}"
                timeout: "{{?requestTimeout}}"
                caFile: "{{?caFile}}"
                proxy: "{{?proxy}}"
