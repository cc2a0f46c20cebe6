package io.bactrian.flink.client;

/** The calls of the foasconsole API that we make, each with the RAM action that permits it where one is published. */
public enum ApiAction {
    DESCRIBE_REGIONS("DescribeSupportedRegions"),
    DESCRIBE_ZONES("DescribeSupportedZones"),
    DESCRIBE_INSTANCES("DescribeInstances", "DescribeVvpInstances"),
    DESCRIBE_NAMESPACES("DescribeNamespaces", "DescribeVvpNamespaces"),
    LIST_TAGS("ListTagResources", "QueryTagVvpResources"),
    CREATE_INSTANCE("CreateInstance", "CreateVvpInstance"),
    MODIFY_INSTANCE("ModifyInstanceSpec", "ModifyVvpInstanceSpec"),
    RENEW_INSTANCE("RenewInstance", "RenewVvpInstance"),
    TO_SUBSCRIPTION("ConvertInstance", "ConvertVvpInstance"),
    TO_PAY_AS_YOU_GO("ConvertPrepayInstance", "ConvertVvpInstance"),
    DELETE_INSTANCE("DeleteInstance", "DeleteVvpInstance"),
    CREATE_NAMESPACE("CreateNamespace", "CreateVvpNamespace"),
    MODIFY_NAMESPACE("ModifyNamespaceSpecV2", "ModifyVvpNamespaceSpec"),
    DELETE_NAMESPACE("DeleteNamespace", "DeleteVvpNamespace"),
    TAG("TagResources", "TagVvpResources"),
    UNTAG("UntagResources", "UnTagVvpResources"),
    PRICE_CREATE("QueryCreateInstancePrice"),
    PRICE_MODIFY("QueryModifyInstancePrice"),
    PRICE_RENEW("QueryRenewInstancePrice"),
    PRICE_TO_SUBSCRIPTION("QueryConvertInstancePrice"),
    PRICE_TO_PAY_AS_YOU_GO("QueryConvertPrepayInstancePrice");

    private final String wireName;
    private final String ramName;

    ApiAction(String name) {
        this(name, name);
    }

    ApiAction(String wireName, String ramName) {
        this.wireName = wireName;
        this.ramName = ramName;
    }

    /** What to do when RAM refuses it. */
    String howToAllow() {
        return wireName.endsWith("Price")
                ? "Attach the policy AliyunStreamReadOnlyAccess to the credentials; it allows quotes."
                : "Grant the credentials the RAM action stream:" + ramName + ".";
    }

    boolean isGet() {
        return wireName.startsWith("Describe");
    }

    @Override
    public String toString() {
        return wireName;
    }
}
