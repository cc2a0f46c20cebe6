package io.bactrian.cloud;

import com.fasterxml.jackson.databind.JsonNode;
import io.bactrian.cloud.KeySource.Lease;
import io.bactrian.core.Failure;
import io.bactrian.core.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The profiles in the Alibaba Cloud CLI's config.json and in the SDKs' credentials.ini. No error quotes either file. */
final class Profiles {
    /** One profile's settings; {@code title} names it in errors. */
    private record Profile(String title, JsonNode settings) {
        @Nullable
        String optional(String name) {
            String value = settings.path(name).asText("");
            return value.isEmpty() ? null : value;
        }

        String required(String name) {
            String value = optional(name);
            if (value == null) {
                throw CredentialChain.notFound(title + " has no " + name + ".");
            }
            return value;
        }

        Lease key(String source) {
            return Lease.of(required("access_key_id"), required("access_key_secret"), null, source);
        }

        VendorProviders.Role role(String arn, String sessionName) {
            int seconds = settings.path("expired_seconds").asInt();
            return new VendorProviders.Role(
                    required(arn),
                    optional(sessionName),
                    optional("external_id"),
                    optional("policy"),
                    seconds > 0 ? seconds : null,
                    optional("sts_region"),
                    settings.hasNonNull("enable_vpc")
                            ? settings.path("enable_vpc").asBoolean()
                            : null);
        }

        @Override
        public String toString() {
            return title;
        }
    }

    private final Surroundings surroundings;
    private final VendorProviders providers;
    private final Path cliFile;

    Profiles(Surroundings surroundings, VendorProviders providers) {
        this.surroundings = surroundings;
        this.providers = providers;
        cliFile = surroundings.home().resolve(".aliyun").resolve("config.json");
    }

    /** The CLI profile of this name, whatever {@code ALIBABA_CLOUD_PROFILE} says. */
    Lease named(String name) {
        return fromCli(readCliFile(), name, new HashSet<>());
    }

    /** The CLI profile that the variable or the file makes the current one. */
    Optional<KeySource> current() {
        Optional<String> chosen = surroundings.variable("ALIBABA_CLOUD_PROFILE");
        if (isCliDisabled() || (chosen.isEmpty() && !Files.isRegularFile(cliFile))) {
            return Optional.empty();
        }
        // The name is fixed now, so that `aliyun configure switch` does not move a running job to another account.
        String name = chosen.orElseGet(() -> readCliFile().path("current").asText());
        return Optional.of(() -> named(name));
    }

    Optional<KeySource> fromIniFile() {
        Path file = surroundings
                .variable("ALIBABA_CLOUD_CREDENTIALS_FILE")
                .map(Path::of)
                .orElse(surroundings.home().resolve(".alibabacloud").resolve("credentials.ini"));
        return Files.isRegularFile(file) ? Optional.of(() -> fromIni(file)) : Optional.empty();
    }

    private boolean isCliDisabled() {
        return surroundings
                .variable("ALIBABA_CLOUD_CLI_PROFILE_DISABLED")
                .filter(Boolean::parseBoolean)
                .isPresent();
    }

    private JsonNode readCliFile() {
        if (isCliDisabled()) {
            throw CredentialChain.notFound("ALIBABA_CLOUD_CLI_PROFILE_DISABLED forbids the use of a CLI profile.");
        }
        try {
            return Files.notExists(cliFile)
                    ? Json.object()
                    : Json.tryParse(new String(Files.readAllBytes(cliFile), StandardCharsets.UTF_8))
                            .orElseThrow(() -> CredentialChain.notFound(cliFile + " is not valid JSON."));
        } catch (IOException e) {
            throw CredentialChain.notFound("Cannot read " + Failure.reason(e) + ".");
        }
    }

    private Lease fromCli(JsonNode file, String name, Set<String> visited) {
        String title = "The CLI profile \"" + name + "\"";
        if (!visited.add(name)) {
            throw CredentialChain.notFound(title + " is its own source_profile.");
        }
        Profile profile = file.path("profiles")
                .valueStream()
                .filter(entry -> entry.path("name").asText().equals(name))
                .findFirst()
                .map(entry -> new Profile(title, entry))
                .orElseThrow(() -> CredentialChain.notFound(title + " is missing from " + cliFile + "."));
        String source = "cli_profile/" + name;
        String mode = profile.required("mode");
        return switch (mode) {
            case "AK" -> profile.key(source);
            case "StsToken" ->
                Lease.of(
                        profile.required("access_key_id"),
                        profile.required("access_key_secret"),
                        profile.required("sts_token"),
                        source);
            case "RamRoleArn" ->
                providers.assume(profile.role("ram_role_arn", "ram_session_name"), profile.key(source));
            case "ChainableRamRoleArn" ->
                providers.assume(
                        profile.role("ram_role_arn", "ram_session_name"),
                        fromCli(file, profile.required("source_profile"), visited));
            case "OIDC" ->
                providers.assumeWithOidc(
                        profile.role("ram_role_arn", "ram_session_name"),
                        profile.required("oidc_provider_arn"),
                        profile.required("oidc_token_file"),
                        source);
            case "EcsRamRole" -> VendorProviders.instanceRole(profile.optional("ram_role_name"));
            default ->
                throw CredentialChain.notFound(title + " has the mode " + mode
                        + ". Bactrian reads AK, StsToken, RamRoleArn, ChainableRamRoleArn, OIDC and EcsRamRole.");
        };
    }

    private Lease fromIni(Path file) {
        String name = surroundings.variable("ALIBABA_CLOUD_PROFILE").orElse("default");
        Map<String, String> section = VendorProviders.iniSections(file).getOrDefault(name, Map.of());
        Profile profile = new Profile("The profile [" + name + "] of " + file, Json.tree(section));
        if (section.isEmpty() || !Boolean.parseBoolean(section.getOrDefault("enable", "true"))) {
            throw CredentialChain.notFound(profile + " is missing or not enabled.");
        }
        String source = "profile/" + name;
        return switch (profile.required("type")) {
            case "ram_role_arn" -> providers.assume(profile.role("role_arn", "role_session_name"), profile.key(source));
            case "oidc_role_arn" ->
                providers.assumeWithOidc(
                        profile.role("role_arn", "role_session_name"),
                        profile.required("oidc_provider_arn"),
                        profile.required("oidc_token_file_path"),
                        source);
            case "rsa_key_pair" ->
                providers.withKeyPair(profile.required("public_key_id"), profile.required("private_key_file"), source);
            case "ecs_ram_role" -> VendorProviders.instanceRole(profile.required("role_name"));
            default -> profile.key(source);
        };
    }
}
