package io.bactrian.drill.flink;

import java.util.List;

/** A command, and the writes that it must come to: these, once each, in this order. */
enum Write {
    PROVISION("provision --confirm --file FILE", "CreateInstance", "CreateNamespace", "CreateNamespace"),
    RENEW("renew --confirm --period 1" + Write.MONTHLY, "RenewInstance"),
    RESIZE("modify-spec --confirm-price --new-cu-count 6" + Write.MONTHLY, "ModifyInstanceSpec"),
    SUBSCRIBE("convert --confirm-price --target-type Subscription --period 1" + Write.HOURLY, "ConvertInstance"),
    UNSUBSCRIBE("convert --confirm-price --target-type PayAsYouGo" + Write.MONTHLY, "ConvertPrepayInstance"),
    DELETE("delete --force-confirmation" + Write.SPARE, "DeleteInstance"),
    RESIZE_NAMESPACE(
            "modify-namespace-spec --confirm --name orders --cu-count 2" + Write.HOURLY, "ModifyNamespaceSpecV2"),
    DELETE_NAMESPACE("delete-namespace --confirm --name orders" + Write.HOURLY, "DeleteNamespace"),
    TAG("tag-resources --confirm --tags env:prod" + Write.SPARE, "TagResources"),
    UNTAG("untag-resources --confirm --tag-keys team" + Write.SPARE, "UntagResources");

    private static final String HOURLY = " --instance-id f-cn-sandbox001";
    private static final String MONTHLY = " --instance-id f-cn-sandbox002";
    private static final String SPARE = " --instance-id f-cn-sandbox003";

    private final String line;
    private final List<String> actions;

    Write(String line, String... actions) {
        this.line = line;
        this.actions = List.of(actions);
    }

    String line() {
        return line;
    }

    List<String> actions() {
        return actions;
    }
}
