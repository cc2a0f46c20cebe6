package io.bactrian.splunk;

import io.bactrian.cloud.ServiceAddress;
import io.bactrian.core.Failure;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Collector URLs as people write them. */
public final class HecUrls {
    private static final Pattern COLLECTOR_PATH = Pattern.compile("(/services/collector(/(event|raw))?(/1\\.0)?)?/*$");

    private HecUrls() {}

    /** Each URL without the collector's own path. What a proxy puts in front of that path is kept. */
    public static List<URI> parse(String urls) {
        return Arrays.stream(urls.split(",", -1))
                .map(String::strip)
                .map(HecUrls::base)
                .toList();
    }

    private static URI base(String text) {
        URI uri = ServiceAddress.httpUri(text.contains("://") ? text : "https://" + text)
                .filter(parsed ->
                        parsed.getRawUserInfo() == null && parsed.getRawPath().matches("(?!//.)[\\w./~-]*"))
                // What stands before a colon with no port is a scheme, such as stdout: or file:, and no host.
                .filter(parsed -> !parsed.getRawAuthority().endsWith(":"))
                .orElseThrow(() -> Failure.invalid(
                        "\"" + ServiceAddress.withoutLogin(text) + "\" is not a collector's URL.",
                        "Write it like https://splunk.example.com:8088, with no login or query."));
        return URI.create(ServiceAddress.of(uri)
                + COLLECTOR_PATH.matcher(uri.getRawPath()).replaceFirst(""));
    }
}
