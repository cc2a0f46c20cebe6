package io.bactrian.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.core.Json;
import io.bactrian.testing.Patience;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final String VERSION = "/hawtio/jolokia/version";

    private Watched watched;

    @BeforeEach
    void start(@TempDir Path folder) throws Exception {
        watched = new Watched(
                folder, routes -> routes.from("direct:audit").routeId("audit").log("seen"));
    }

    @AfterEach
    void stop() {
        watched.close();
    }

    @Test
    void withoutALoginEveryJolokiaPathIsRefused() {
        List<String> paths = List.of(
                "/hawtio/jolokia",
                "/hawtio/jolokia/",
                "/hawtio/overview",
                "/hawtio/static/../overview;a=b",
                VERSION,
                "/hawtio/jolokia/list",
                "/hawtio/jolokia/search/*:*",
                "/hawtio/jolokia/read/java.lang:type=Memory",
                "/hawtio/jolokia/version/index.html",
                "/hawtio/jolokia?p=/version",
                "/hawtio/jolokia;a=b/version",
                "/hawtio/%6Aolokia/version",
                "/hawtio/static/../jolokia/version",
                "/health/../hawtio/jolokia/version");
        for (String path : paths) {
            for (String method : List.of("GET", "POST", "HEAD", "OPTIONS", "PUT")) {
                assertThat(watched.anonymous.send(method, path, "").statusCode())
                        .as("%s %s", method, path)
                        .isEqualTo(401);
            }
        }
        for (String path : List.of("/hawtio//jolokia/version", "/hawtio/jolokia%2Fversion", "/jolokia/version")) {
            assertThat(watched.anonymous.get(path).statusCode()).as(path).isIn(400, 404);
        }
    }

    @Test
    void aScriptNeedsBasicAuthenticationAndNoOrigin() {
        HttpResponse<String> reply = watched.admin.get(VERSION);

        assertThat(Json.parse(reply.body()).at("/value/agent").asText()).startsWith("2.");
        assertThat(reply.headers().firstValue("Set-Cookie")).isEmpty();
        assertThat(watched.anonymous.as("root", Watched.PASSWORD).get(VERSION).statusCode())
                .isEqualTo(403);
        assertThat(watched.anonymous.as("admin", "").get(VERSION).statusCode()).isEqualTo(403);
        assertThat(watched.anonymous
                        .with("Authorization", "Basic !")
                        .get(VERSION)
                        .statusCode())
                .isEqualTo(403);
    }

    @Test
    void aScriptCanNameAnMBeanInThePath() {
        String name = watched.camel("routes", "audit").replace("\"", "%22");

        assertThat(watched.admin.get("/hawtio/jolokia/read/" + name + "/State").body())
                .contains("\"value\":\"Started\"");
    }

    @Test
    void theFormMakesASessionUntilLogout() {
        assertThat(watched.anonymous.get("/hawtio/").headers().firstValue("Location"))
                .contains("/hawtio/login");
        assertThat(watched.anonymous.send("POST", "/hawtio/auth/login", "{").statusCode())
                .isEqualTo(403);

        String cookie =
                logIn(Watched.PASSWORD).headers().firstValue("Set-Cookie").orElseThrow();
        Caller browser = watched.anonymous
                .with("Cookie", cookie.replaceFirst(";.*", ""))
                .with("Origin", watched.anonymous.url());

        assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
        assertThat(browser.get(VERSION).statusCode()).isEqualTo(200);
        browser.get("/hawtio/auth/logout");
        assertThat(browser.get(VERSION).statusCode()).isEqualTo(403);
    }

    @Test
    void failedLoginsAreThrottledInTheFormAndForScriptsAlike() {
        Patience.eventually().until(() -> logIn("wrong").statusCode() == 429);

        Patience.eventually().untilAsserted(() -> {
            logIn("wrong");
            HttpResponse<String> reply = watched.admin.get(VERSION);
            assertThat(reply.statusCode()).isEqualTo(429);
            assertThat(reply.headers().firstValue("Retry-After")).isPresent();
        });
    }

    @Test
    void callsFromOtherOriginsAreRefusedEvenWithALogin() {
        List<Caller> strangers = List.of(
                watched.admin.with("Origin", "https://elsewhere.example"),
                watched.admin.with("Origin", "http://127.0.0.1:1"),
                watched.admin.with("Origin", "null"),
                watched.admin.with("Referer", watched.admin.url() + ".example/page"),
                watched.admin.with("Sec-Fetch-Site", "same-site"));

        assertThat(strangers)
                .allSatisfy(stranger ->
                        assertThat(stranger.get(VERSION).statusCode()).isEqualTo(403));
        assertThat(watched.admin.get(VERSION + "?callback=read").statusCode()).isEqualTo(403);
    }

    @Test
    void theProxyIsOff() {
        assertThat(watched.admin.get("/hawtio/proxy/enabled").body()).isEqualTo("false");
        assertThat(watched.admin
                        .get("/hawtio/proxy/"
                                + watched.admin.url().replace("://", "/").replace(':', '/') + "/metrics")
                        .statusCode())
                .isEqualTo(404);
    }

    @Test
    void routesCanBeStoppedStartedAndDumped() {
        String route = watched.camel("routes", "audit");

        watched.admin.exec(route, "stop()");
        assertThat(watched.admin.read(route).path("State").asText()).isEqualTo("Stopped");
        watched.admin.exec(route, "start");
        assertThat(watched.admin.read(route).path("State").asText()).isEqualTo("Started");
        assertThat(watched.admin.exec(route, "dumpRouteAsXml()").path("value").asText())
                .contains("direct:audit");
    }

    @Test
    void operationsOutsideTheAllowListAreRefused() {
        String context = watched.camel("context", watched.context.getName());
        String route = watched.camel("routes", "audit");
        Caller admin = watched.admin;

        assertThat(List.of(
                        admin.exec(context, "sendStringBody", "direct:audit", "text"),
                        admin.exec(context, "createEndpoint", "direct:other"),
                        admin.exec(context, "canSendToEndpoint", "direct:other"),
                        admin.exec(context, "dumpRoutesAsXml(boolean)", true),
                        admin.exec(context, "stop"),
                        admin.exec(route, "dumpRouteAsXml(boolean)", true),
                        admin.exec(route, "dumpRouteAsXml", true),
                        admin.exec(route, "updateRouteFromXml", "<route/>"),
                        admin.exec(route, "remove"),
                        admin.exec("java.lang:type=Memory", "gc"),
                        admin.exec("com.sun.management:type=DiagnosticCommand", "vmSystemProperties"),
                        admin.jolokia(Map.of("type", "write", "mbean", route, "attribute", "Tracing", "value", true))))
                .allSatisfy(reply ->
                        assertThat(reply.path("status").asInt()).as("%s", reply).isEqualTo(403));
    }

    @Test
    void onlyHarmlessPartsOfTheJvmCanBeRead() {
        for (String attribute : List.of("SystemProperties", "InputArguments", "ClassPath")) {
            JsonNode reply = watched.admin.jolokia(
                    Map.of("type", "read", "mbean", "java.lang:type=Runtime", "attribute", attribute));
            assertThat(reply.toString()).contains("forbidden").doesNotContain("loopback.hosts", ".jar");
        }
        assertThat(watched.admin.read("*:*").toString())
                .contains("HeapMemoryUsage", "VmName")
                .doesNotContain("loopback.hosts");
        assertThat(watched.admin.search("com.sun.management:*")).isEmpty();
    }

    private HttpResponse<String> logIn(String password) {
        return watched.anonymous.send(
                "POST", "/hawtio/auth/login", Json.write(Map.of("username", "admin", "password", password)));
    }
}
