# Compares the index files with the live indexes every weekday morning, and keeps each report of drift as a file.
- templatedRoute:
    routeTemplateRef: index-drift
    routeId: morning-drift
    parameters:
      - name: folder
        value: "{{indexes.folder:indexes}}"
      - name: region
        value: cn-hangzhou
      - name: schedule
        value: "0 8 * * 1-5"
      - name: timeZone
        value: Asia/Shanghai
      - name: reportTo
        value: direct:keep-drift-report

- route:
    id: keep-drift-report
    from:
      uri: direct:keep-drift-report
      steps:
        - to:
            uri: "file:{{reports.folder:reports}}"
            parameters:
              fileName: "drift-${date:now:yyyyMMdd-HHmmss}.json"
              tempPrefix: "."
