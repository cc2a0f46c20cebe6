# Gives Alibaba Cloud's own logs a sourcetype, unfolds their JSON fields, and sets their time where the log states it
# beyond doubt. It drops nothing, and sets no index.
rules:
  - name: actiontrail
    when: &actiontrail {__topic__: [actiontrail_event, actiontrail_audit_event]}
    splunk: {sourcetype: "aliyun:actiontrail"}
  - {name: actiontrail-unfold, when: *actiontrail, unfold: [event]}
  - {name: actiontrail-time, when: *actiontrail, time: {field: event.eventTime}}

  - {name: waf, when: {__topic__: waf_access_log}, splunk: {sourcetype: "aliyun:waf"}}
  - {name: slb, when: {__topic__: slb_layer7_access_log}, splunk: {sourcetype: "aliyun:slb"}}
  - {name: alb, when: {__topic__: alb_layer7_access_log}, splunk: {sourcetype: "aliyun:alb"}}
  - name: web-time
    when: {__topic__: [waf_access_log, slb_layer7_access_log, alb_layer7_access_log]}
    time: {field: time}

  # OSS writes its time with no zone, and RDS does not document its unit. Both keep the time that Log Service gave them.
  - {name: oss-access, when: {__topic__: oss_access_log}, splunk: {sourcetype: "aliyun:oss:access"}}
  - {name: oss-metering, when: {__topic__: oss_metering_log}, splunk: {sourcetype: "aliyun:oss:metering"}}
  - {name: oss-batch-delete, when: {__topic__: oss_batch_delete_log}, splunk: {sourcetype: "aliyun:oss:batch-delete"}}
  - {name: rds-audit, when: {__topic__: rds_audit_log}, splunk: {sourcetype: "aliyun:rds:audit"}}
  - {name: rds-slow, when: {__topic__: rds_slow_log}, splunk: {sourcetype: "aliyun:rds:slow"}}

  - {name: vpc-flow, when: {__topic__: flow_log}, splunk: {sourcetype: "aliyun:vpc:flow"}}
  - {name: vpc-flow-time, when: {__topic__: flow_log}, time: {field: start}}

  - name: cloud-firewall
    when: &firewall {__topic__: [cloudfirewall_access_log, cloudfirewall_vpc_log]}
    splunk: {sourcetype: "aliyun:cfw"}
  - {name: cloud-firewall-time, when: *firewall, time: {field: start_time}}

  # Security Center. A later rule wins, so the first serves the topics that the others do not name.
  - {name: sas, when: {__topic__: {startsWith: [sas-, aegis-]}}, splunk: {sourcetype: "aliyun:sas:other"}}
  - {name: sas-alert, when: {__topic__: sas-security-log}, splunk: {sourcetype: "aliyun:sas:alert"}}
  - {name: sas-vulnerability, when: {__topic__: sas-vul-log}, splunk: {sourcetype: "aliyun:sas:vulnerability"}}
  - {name: sas-baseline, when: {__topic__: sas-hc-log}, splunk: {sourcetype: "aliyun:sas:baseline"}}
  - {name: sas-http, when: {__topic__: sas-log-http}, splunk: {sourcetype: "aliyun:sas:http"}}
  - {name: sas-dns, when: {__topic__: sas-log-dns}, splunk: {sourcetype: "aliyun:sas:dns"}}
  - {name: sas-session, when: {__topic__: sas-log-session}, splunk: {sourcetype: "aliyun:sas:session"}}
  - {name: sas-local-dns, when: {__topic__: local-dns}, splunk: {sourcetype: "aliyun:sas:local-dns"}}
  - {name: sas-login, when: {__topic__: aegis-log-login}, splunk: {sourcetype: "aliyun:sas:login"}}
  - {name: sas-crack, when: {__topic__: aegis-log-crack}, splunk: {sourcetype: "aliyun:sas:crack"}}
  - {name: sas-process, when: {__topic__: aegis-log-process}, splunk: {sourcetype: "aliyun:sas:process"}}
  - {name: sas-network, when: {__topic__: aegis-log-network}, splunk: {sourcetype: "aliyun:sas:network"}}
  - {name: sas-dns-query, when: {__topic__: aegis-log-dns-query}, splunk: {sourcetype: "aliyun:sas:dns-query"}}
  - {name: sas-account-snapshot, when: {__topic__: aegis-snapshot-host}, splunk: {sourcetype: "aliyun:sas:account-snapshot"}}
  - {name: sas-port-snapshot, when: {__topic__: aegis-snapshot-port}, splunk: {sourcetype: "aliyun:sas:port-snapshot"}}
  - {name: sas-process-snapshot, when: {__topic__: aegis-snapshot-process}, splunk: {sourcetype: "aliyun:sas:process-snapshot"}}
  - {name: sas-alert-unfold, when: {__topic__: sas-security-log}, unfold: [detail]}

  # Kubernetes audit logs have no fixed topic.
  - name: k8s-audit
    when: &kubernetes {auditID: {exists: true}, __logstore__: {startsWith: [audit-, k8s_log]}}
    splunk: {sourcetype: "aliyun:k8s:audit"}
  - name: k8s-audit-unfold
    when: *kubernetes
    unfold: [user, objectRef, responseStatus, annotations, sourceIPs, requestObject, responseObject]
  - {name: k8s-audit-time, when: *kubernetes, time: {field: requestReceivedTimestamp}}

tests:
  - name: ActionTrail is unfolded, and has its own time
    log: {__topic__: actiontrail_audit_event, event: '{"eventName":"RunInstances","eventTime":"2026-01-02T03:04:05Z"}'}
    expect: {sourcetype: "aliyun:actiontrail", time: 1767323045, event: {event: {eventName: RunInstances}}}
  - name: a firewall's time may have an offset
    log: {__topic__: waf_access_log, time: "2026-01-02T11:04:05+08:00"}
    expect: {sourcetype: "aliyun:waf", time: 1767323045}
  - name: a load balancer's too
    log: {__topic__: alb_layer7_access_log, time: "2026-01-02T11:04:05+08:00"}
    expect: {sourcetype: "aliyun:alb", time: 1767323045}
  - name: OSS keeps the time that Log Service gave it
    log: {__topic__: oss_access_log, time: "02/Jan/2026:11:04:05", __time__: 1767323100}
    expect: {sourcetype: "aliyun:oss:access", time: 1767323100}
  - name: a flow has the time of its start
    log: {__topic__: flow_log, start: 1767323045}
    expect: {sourcetype: "aliyun:vpc:flow", time: 1767323045}
  - name: Cloud Firewall too
    log: {__topic__: cloudfirewall_vpc_log, start_time: 1767323045}
    expect: {sourcetype: "aliyun:cfw", time: 1767323045}
  - name: a Security Center alert has its detail unfolded
    log: {__topic__: sas-security-log, detail: '{"level":"serious"}'}
    expect: {sourcetype: "aliyun:sas:alert", event: {detail: {level: serious}}}
  - name: a new kind of Security Center log still has a sourcetype
    log: {__topic__: aegis-log-new}
    expect: {sourcetype: "aliyun:sas:other"}
  - name: Kubernetes is known by its logstore
    log: {__logstore__: audit-c1, auditID: a1, user: '{"username":"deploy"}', requestReceivedTimestamp: "2026-01-02T03:04:05.250000Z"}
    expect: {sourcetype: "aliyun:k8s:audit", time: 1767323045.25, event: {user: {username: deploy}}}
  - name: any other log passes unchanged
    log: {__topic__: orders, event: '{"id":1}'}
    expect: {event: {event: '{"id":1}'}}
