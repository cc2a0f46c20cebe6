# Cuts what few teams search for. Copy it, and delete each rule that your auditors would not accept:
# a dropped log is never sent, and the checkpoint passes it.
rules:
  - name: service-reads
    when:
      __topic__: &actiontrail [actiontrail_event, actiontrail_audit_event]
      event.eventRW: Read
      event.userIdentity.type: [system, assumed-role]
    unless: {event.errorCode: {exists: true}}
    drop: true
  - name: empty-flows
    when: {__topic__: flow_log, log-status: NODATA}
    drop: true
  - name: oss-metering
    when: {__topic__: oss_metering_log}
    drop: true
  - name: kubernetes-system-reads
    when: {verb: [get, list, watch], user.username: {startsWith: "system:"}}
    unless:
      - {objectRef.resource: secrets}
      - {user.username: "system:anonymous"}
    drop: true
  - name: sample-good-requests
    when:
      __topic__: [waf_access_log, slb_layer7_access_log, alb_layer7_access_log]
      status: {atLeast: 200, below: 400}
    # The firewall names an action only for a request that it acted on.
    unless: {final_action: {matches: '\w'}}
    sample: {oneIn: 10}
  - name: repeated-parameters
    when: {__topic__: *actiontrail, event.requestParameters: {exists: true}}
    remove: [event.requestParameterJson]
  - name: parsed-user-agent
    when: {__topic__: waf_access_log}
    remove: ["ua_*"]
  - name: empty-values
    removeValues: ["", "-"]

tests:
  - name: a read by a role is dropped
    log: {__topic__: actiontrail_event, event: '{"eventRW":"Read","userIdentity":{"type":"assumed-role"}}'}
    dropped: true
  - name: a read that was refused stays
    log: {__topic__: actiontrail_event, event: '{"eventRW":"Read","errorCode":"Forbidden","userIdentity":{"type":"system"}}'}
    dropped: false
  - name: a write stays, without the second copy of its parameters
    log:
      __topic__: actiontrail_event
      event: '{"eventRW":"Write","requestParameters":{"Id":7},"requestParameterJson":"{\"Id\":7}"}'
    expect: {event: {event: '{"eventRW":"Write","requestParameters":{"Id":7}}'}}
  - name: a flow with no data is dropped
    log: {__topic__: flow_log, log-status: NODATA}
    dropped: true
  - name: metering is dropped
    log: {__topic__: oss_metering_log, bucket: shop}
    dropped: true
  - name: a watch by a controller is dropped
    log: {verb: watch, user: '{"username":"system:kube-scheduler"}', objectRef: '{"resource":"pods"}'}
    dropped: true
  - name: a read of a secret stays
    log: {verb: get, user: '{"username":"system:serviceaccount:shop:web"}', objectRef: '{"resource":"secrets"}'}
    dropped: false
  - name: a blocked request is never sampled
    log: {__topic__: waf_access_log, status: 200, final_action: block, ua_os: linux, querystring: "-"}
    expect: {event: {final_action: block}}
    absent: [sample_rate, ua_os, querystring]
