package io.bactrian.cloud;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static io.bactrian.sandbox.SandboxService.ACCESS_KEY;
import static io.bactrian.sandbox.SandboxService.SECRET_KEY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import io.bactrian.sandbox.Fault;
import io.bactrian.sandbox.Reply;
import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.sandbox.sts.StsSandbox;
import io.bactrian.testing.Cli;
import io.bactrian.testing.Launched;
import io.bactrian.testing.Patience;
import io.bactrian.testing.TestCertificate;
import io.bactrian.testing.TunnelProxy;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where keys come from, and when they are fetched again. The only services are a loopback STS and SLS. */
class CredentialsTest {
    @TempDir
    Path home;

    private final StsSandbox sts = new StsSandbox(session -> {});
    private final Map<String, String> variables = new HashMap<>();
    private final PlainConfiguration configuration = new PlainConfiguration("cn-hangzhou");
    private volatile Duration elapsed = Duration.ZERO;

    @BeforeEach
    void startSts() throws IOException {
        sts.start(0);
        variables.putAll(sts.variables());
    }

    @AfterEach
    void stopSts() {
        sts.close();
    }

    private Credentials credentials(boolean forLogService) {
        return new Credentials(
                new CredentialChain(configuration, new Surroundings(variables, home), forLogService),
                () -> Instant.now().plus(elapsed));
    }

    private Credentials credentials() {
        return credentials(false);
    }

    private Failure failure() {
        return catchThrowableOfType(Failure.class, credentials()::current);
    }

    /** The first profile is the current one. */
    private void writeProfiles(Object... profiles) throws IOException {
        Files.writeString(
                Files.createDirectories(home.resolve(".aliyun")).resolve("config.json"),
                Json.write(Map.of("current", Json.tree(profiles[0]).get("name"), "profiles", List.of(profiles))));
    }

    private static Map<String, String> keyProfile(String name, String id) {
        return Map.of("name", name, "mode", "AK", "access_key_id", id, "access_key_secret", SECRET_KEY);
    }

    private static Map<String, String> roleProfile(String secret) {
        return Map.of(
                "name",
                "audit",
                "mode",
                "RamRoleArn",
                "access_key_id",
                ACCESS_KEY,
                "access_key_secret",
                secret,
                "ram_role_arn",
                StsSandbox.ROLE);
    }

    private Path useOidc(String token) throws IOException {
        Path file = Files.writeString(home.resolve("token"), token);
        variables.put("ALIBABA_CLOUD_ROLE_ARN", StsSandbox.ROLE);
        variables.put("ALIBABA_CLOUD_OIDC_PROVIDER_ARN", StsSandbox.OIDC_PROVIDER);
        variables.put("ALIBABA_CLOUD_OIDC_TOKEN_FILE", file.toString());
        return file;
    }

    @Test
    void aNamedProfileWinsOverTheVariableWhichWinsOverTheFile() throws IOException {
        writeProfiles(keyProfile("current", "id-1"), keyProfile("shell", "id-2"), keyProfile("named", "id-3"));
        assertThat(credentials().current().id()).isEqualTo("id-1");

        variables.put("ALIBABA_CLOUD_PROFILE", "shell");
        assertThat(credentials().current().id()).isEqualTo("id-2");

        configuration.setProfile("named");
        assertThat(credentials().current().id()).isEqualTo("id-3");

        configuration.setProfile("absent");
        assertThat(failure()).hasMessageContaining("\"absent\" is missing");
    }

    @Test
    void aRotatedKeyIsReadButASwitchOfProfileIsNotFollowed() throws IOException {
        writeProfiles(keyProfile("ours", "id-1"));
        Credentials credentials = credentials();
        assertThat(credentials.current().id()).isEqualTo("id-1");

        writeProfiles(keyProfile("theirs", "id-9"), keyProfile("ours", "id-2"));
        assertThat(credentials.current().id()).isEqualTo("id-1");
        elapsed = Duration.ofSeconds(61);
        assertThat(credentials.current().id()).isEqualTo("id-2");

        for (String id : List.of("id-3", "id-4")) {
            writeProfiles(keyProfile("ours", id));
            credentials.refresh();
            assertThat(credentials.current().id()).as("after each refusal").isEqualTo(id);
        }
    }

    @Test
    void logServicesVariablesServeOnlyLogServiceAndOnlyWithoutAnotherKey() {
        variables.putAll(Map.of("SLS_AK_ID", "id-1", "SLS_AK_KEY", SECRET_KEY));
        assertThat(credentials(true).current()).hasToString("access key from SLS_AK_ID");
        assertThat(failure().code()).isEqualTo("CredentialsNotFound");

        variables.putAll(Map.of("ALIBABA_CLOUD_ACCESS_KEY_ID", "id-2", "ALIBABA_CLOUD_ACCESS_KEY_SECRET", SECRET_KEY));
        assertThat(credentials(true).current().id()).isEqualTo("id-2");

        variables.remove("ALIBABA_CLOUD_ACCESS_KEY_SECRET");
        assertThat(failure()).hasMessageStartingWith("Only one of ALIBABA_CLOUD_ACCESS_KEY_ID");
    }

    @Test
    void anIndexCommandWorksWithLogServicesVariablesAndItsProjectsOwnAddress() throws Exception {
        try (SlsSandbox sls = new SlsSandbox().seed()) {
            sls.start(0);
            Cli cli = new Cli(home)
                    .with(sls.variables())
                    .with(Map.of(
                            "SLS_ENDPOINT",
                            "http://sandbox.localhost:" + sls.port(),
                            "ALIBABA_CLOUD_ACCESS_KEY_ID",
                            "",
                            "ALIBABA_CLOUD_ACCESS_KEY_SECRET",
                            "",
                            "JAVA_OPTS",
                            "-Duser.home=" + home));
            try (Launched command = cli.launch("sls", "get-index", "--project", "sandbox", "--logstore", "audit")) {
                Cli.Outcome outcome = command.finish();
                assertThat(outcome.exitCode()).as(outcome.out()).isZero();
                assertThat(sls.calls("GetIndex")).isOne();
            }
        }
    }

    @Test
    void rolesChainAndALoopIsNamed() throws IOException {
        sts.createRole("acs:ram::2:role/member", "shared-word");
        Map<String, String> member = new HashMap<>(Map.of(
                "name",
                "member",
                "mode",
                "ChainableRamRoleArn",
                "source_profile",
                "audit",
                "ram_role_arn",
                "acs:ram::2:role/member",
                "external_id",
                "shared-word",
                "ram_session_name",
                "nightly"));
        writeProfiles(member, roleProfile(SECRET_KEY));

        assertThat(credentials().current().id()).isEqualTo(sts.sessions().get(1).id());
        assertThat(sts.sessions()).map(StsSandbox.Session::name).containsExactly("bactrian", "nightly");

        member.put("source_profile", "member");
        writeProfiles(member);
        assertThat(failure()).hasMessageContaining("its own source_profile");
    }

    @Test
    void theSdksIniFileIsRead() throws IOException {
        Path file = Files.writeString(
                home.resolve("keys.ini"),
                "[default]\ntype = ram_role_arn\naccess_key_id = %s\naccess_key_secret = %s\nrole_arn = %s\n"
                        .formatted(ACCESS_KEY, SECRET_KEY, StsSandbox.ROLE));
        variables.put("ALIBABA_CLOUD_CREDENTIALS_FILE", file.toString());

        assertThat(credentials().current().token())
                .isEqualTo(sts.sessions().get(0).token());
    }

    @Test
    void aRefusalNamesTheSourceAndStssCodeAndNoKey() throws IOException {
        writeProfiles(roleProfile("a-mistyped-secret"));
        Failure refused = failure();
        assertThat(refused.code()).isEqualTo("SignatureDoesNotMatch");
        assertThat(refused.explain())
                .contains("cli_profile/audit", StsSandbox.ROLE)
                .doesNotContain(ACCESS_KEY, "mistyped", "xxxxxx");

        useOidc("a-forged-token");
        assertThat(failure().code()).isEqualTo("AuthenticationFail.OIDCToken.Invalid");
        assertThat(failure()).hasMessageContaining("oidc_role_arn").isNotInstanceOf(CloudFailure.class);
    }

    @Test
    void aDamagedProfileFileIsNotQuoted() throws IOException {
        writeProfiles(keyProfile("ours", "id-1"));
        Files.writeString(home.resolve(".aliyun/config.json"), "{\"access_key_secret\": planted-secret");

        assertThat(failure())
                .hasMessageEndingWith("config.json is not valid JSON.")
                .hasMessageNotContaining("planted");
    }

    @Test
    void stsIsCalledThroughOurProxyAndWithOurCaFile() throws Exception {
        writeProfiles(roleProfile(SECRET_KEY));
        try (StsSandbox secure = new StsSandbox(session -> {});
                TunnelProxy proxy = new TunnelProxy()) {
            secure.startTls(TestCertificate.loopback().serverContext(), false);
            variables.putAll(secure.variables());
            assertThat(failure().code()).isEqualTo(CloudFailure.UNTRUSTED);

            configuration.setCaFile(TestCertificate.loopback().certificate().toString());
            configuration.setProxy(proxy.urlWithLogin());
            assertThat(credentials().current().id()).startsWith("STS.");
            assertThat(proxy.tunnelledPorts()).containsExactly(secure.port());
        }
    }

    @Test
    void aKeyIsRenewedHalfwayAndServesWhileStsRefusesOrHangs() throws Exception {
        Path tokenFile = useOidc(StsSandbox.OIDC_TOKEN);
        Credentials credentials = credentials();
        Credentials.Key first = credentials.current();
        elapsed = Duration.ofMinutes(25);
        assertThat(credentials.current()).isEqualTo(first);
        assertThat(sts.calls()).isOne();

        elapsed = Duration.ofMinutes(31);
        Files.writeString(tokenFile, "not-yet-rotated");
        assertThat(credentials.current()).isEqualTo(first);
        assertThat(sts.calls()).isEqualTo(2);

        elapsed = Duration.ofMinutes(61);
        assertThatThrownBy(credentials::current).hasMessageContaining("OIDCToken.Invalid");

        elapsed = Duration.ofMinutes(63);
        Files.writeString(tokenFile, StsSandbox.OIDC_TOKEN);
        Credentials.Key second = credentials.current();
        assertThat(second).isNotEqualTo(first);

        elapsed = Duration.ZERO;
        credentials.refresh();
        Fault hanging = sts.fault("*").stallRequest();
        CompletableFuture<Credentials.Key> renewing = CompletableFuture.supplyAsync(credentials::current);
        Patience.eventually().until(() -> hanging.hits() == 1);
        assertThat(credentials.current()).isEqualTo(second);
        hanging.close();
        assertThat(renewing.get()).isNotEqualTo(second);
    }

    @Test
    void hoursOfRefusalsFetchAKeyOnceAMinuteAndStartNoThread() {
        variables.put("ALIBABA_CLOUD_CREDENTIALS_URI", sts.url() + "/?Action=Key");
        sts.fault("Key")
                .reply(Reply.json(
                        200,
                        Map.of(
                                "Code",
                                "Success",
                                "AccessKeyId",
                                "STS.loopback",
                                "AccessKeySecret",
                                "loopback-secret",
                                "SecurityToken",
                                "loopback-token",
                                "Expiration",
                                "2099-01-01T00:00:00Z")));
        Credentials credentials = credentials();
        assertThat(credentials.current()).hasToString("temporary key from credentials_uri");
        long threads = ManagementFactory.getThreadMXBean().getTotalStartedThreadCount();

        for (int refusal = 0; refusal < 1440; refusal++) {
            elapsed = elapsed.plusSeconds(5);
            credentials.refresh();
            assertThat(credentials.current().id()).isEqualTo("STS.loopback");
        }

        assertThat(sts.calls("Key")).isBetween(110L, 123L);
        assertThat(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount() - threads)
                .isLessThan(30);
    }

    /** These build an instance role's provider, and with it a thread that nothing can end. */
    @Test
    void theLibrarysOwnChainsAreNotUsed() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "com\\.aliyun\\.credentials\\.(Client|provider\\.(Default|CLIProfile|Profile)CredentialsProvider)")
                .check(new ClassFileImporter().importPath("target/classes/io/bactrian/cloud"));
    }
}
