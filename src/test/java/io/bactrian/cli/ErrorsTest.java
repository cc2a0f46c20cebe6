package io.bactrian.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.sandbox.sls.SlsSandbox;
import io.bactrian.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a user or a script sees when a command fails. */
class ErrorsTest {
    @TempDir
    Path folder;

    @Test
    void aFailedCommandPutsOneLineWithItsCodeOnStderr() throws IOException {
        try (SlsSandbox sls = new SlsSandbox()) {
            sls.start(0);
            sls.createLogstore("shop", "bare", 1);
            Cli cli = new Cli(folder).with(sls.variables());
            String[] get = {"sls", "get-index", "--project", "shop", "--logstore", "bare"};

            Cli.Outcome piped = cli.run(get);
            assertThat(piped.err().lines()).containsExactly("ERROR IndexConfigNotExist: " + piped.at("/error/message"));
            assertThat(cli.onTerminal().run(get).err().lines()).containsExactly("ERROR IndexConfigNotExist");
        }
    }

    @Test
    void soDoesOneThatCannotBeParsedAndNoneThatSucceeds() {
        Cli cli = new Cli(folder);
        assertThat(cli.run("dataworks", "status", "--region").err())
                .startsWith("ERROR MissingParameter: ")
                .hasLineCount(1);
        assertThat(cli.run("dead-letters", "list").err()).isEmpty();
    }

    @Test
    void aNumberThatCannotBeReadIsNamedInPlainWords() {
        Cli cli = new Cli(folder);
        assertThat(cli.run("oss", "list", "--limit", "ten").at("/error/message"))
                .contains("--limit", "\"ten\" is not a whole number.");
        assertThat(cli.run("flink", "create", "--cpu", "99999999999").at("/error/message"))
                .contains("--cpu", "too large");
    }

    @Test
    void controlCharactersReachNeitherStreamButJsonKeepsThem() {
        String word = "a\u001b[2J\u009b1m\u202e\u007f\u2028\nb";
        Cli cli = new Cli(folder);
        Cli.Outcome json = cli.run("sls", word);
        Cli.Outcome table = cli.onTerminal().run("sls", word);

        assertThat(json.at("/error/message")).contains(word);
        assertThat(json.err()).hasLineCount(1);
        assertThat(json.out() + json.err() + table.out() + table.err())
                .doesNotContain("\u001b", "\u009b", "\u202e", "\u007f", "\u2028");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ossutil cp logs oss://b/p/q -r -u | `bactrian oss sync --folder DIR --bucket b --prefix p/q --region REGION`
            ossutil cp                        | `bactrian oss sync`
            oss cp logs oss://b               | `bactrian oss sync --folder DIR --bucket b --region REGION`
            oss ls oss://b/p                  | `bactrian oss list --bucket b --prefix p --region REGION`
            oss sync logs oss://b/p           | `bactrian oss sync --folder DIR --bucket b --prefix p --region REGION`
            oss verify logs oss://b/p         | `bactrian oss verify --folder DIR --bucket b --prefix p
            oss sync --source . --bucket b -r | always walks subfolders
            oss list --max-age 7d             | It is a flag of `bactrian oss sync`
            describe_regions                  | `bactrian flink describe-regions`
            get-index --project p             | `bactrian sls get-index`
            aliyun sls GetIndex               | `bactrian sls get-index`
            dataworks create-pipeline-run     | `bactrian dataworks deploy`
            flink DescribeInstances           | `bactrian flink describe`
            flink delete --confirm            | confirmed with --force-confirmation
            flink modify_spec --confirm       | confirmed with --confirm-price
            flink delete-namespace --yes      | confirmed with --confirm.
            sls delete-index --force          | confirmed with --confirm.
            dataworks status 17               | Each value follows its flag
            forward --hec-token planted       | No flag takes a secret
            forward --indx audit              | Did you mean --index?
            """)
    void anUnknownWordIsAnsweredWithOurs(String line, String advice) {
        Cli.Outcome outcome = new Cli(folder).run(line.split(" "));

        assertThat(outcome.exitCode()).isEqualTo(1);
        assertThat(outcome.at("/error/remedy")).contains(advice);
        assertThat(outcome.out() + outcome.err()).doesNotContain("planted");
    }
}
