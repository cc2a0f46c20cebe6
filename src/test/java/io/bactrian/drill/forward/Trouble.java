package io.bactrian.drill.forward;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.files.JsonLines;
import io.bactrian.sandbox.hec.HecSandbox;
import io.bactrian.sandbox.sls.SlsSandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.UUID;
import org.apache.camel.util.FileUtil;

/** The faults. Each strikes while logs are under way, waits until it has been felt, and ends. */
enum Trouble {
    KILL {
        @Override
        void strike(Site site, Forwarders forwarders) throws Exception {
            site.awaitMidStream();
            forwarders.killOne();
            site.writeRest();
        }
    },
    PAUSE {
        @Override
        void strike(Site site, Forwarders forwarders) throws Exception {
            site.awaitMidStream();
            try (AutoCloseable paused = forwarders.pauseOneUntilEvicted()) {
                site.writeRest();
                site.linger();
            }
        }
    },
    SPLIT {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.logstore.split(site.pick(site.logstore.writableShardIds()));
            site.writeRest();
        }
    },
    MERGE {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            List<Integer> shards = site.logstore.writableShardIds();
            site.logstore.merge(site.pick(shards.subList(0, shards.size() - 1)));
            site.writeRest();
        }
    },
    SLS_CUT {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.cutLogService(true);
            site.writeRest();
            Site.await("the groups to time out", site.logstores::haveNoMembers);
            site.cutLogService(false);
        }
    },
    HEARTBEAT_HANGS {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.suffer(site.slsFault("Heartbeat").times(1).stallRequest());
        }
    },
    CURSOR_REFUSED {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.suffer(site.slsFault("PullLogs").times(3).refuse(400, "InvalidCursor", "this cursor is invalid"));
        }
    },
    GROUP_DELETED {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.logstore.deleteGroup(SlsSandbox.GROUP);
            site.writeRest();
            Site.await("the group to be made again", () -> site.logstore.hasGroup(SlsSandbox.GROUP));
        }
    },
    LOGSTORE_MADE {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.logstores.addSmall();
            site.writeRest();
        }
    },
    LOGSTORE_DELETED {
        @Override
        void strike(Site site, Forwarders forwarders) {
            Runnable deletion = site.logstores.retireSmall();
            site.awaitMidStream();
            deletion.run();
            site.writeRest();
            site.linger();
        }
    },
    UNDECODABLE_GROUP {
        @Override
        void strike(Site site, Forwarders forwarders) throws IOException {
            long kept = forwarders.undecodableGroups();
            site.awaitMidStream();
            site.logstore.appendUndecodable(site.pick(site.logstore.writableShardIds()));
            site.writeRest();
            Site.await("the group's bytes to be kept", () -> forwarders.undecodableGroups() > kept);
        }
    },
    SPLUNK_SLOW {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.suffer(site.hec.fault("Event").delay(Duration.ofMillis(400)));
        }
    },
    SPLUNK_BUSY {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.suffer(site.hec.fault("Event").reply(HecSandbox.reply(site.pick(List.of(9, 18, 26)))));
        }
    },
    BUSY_AFTER_PREFIX {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.hec.busyAfter(300);
            site.sufferReplies(503);
            site.hec.busyAfter(Integer.MAX_VALUE);
        }
    },
    TOO_LARGE_UNREAD {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.hec.refuseLargeBodiesUnread(true);
            site.hec.maxContentLength(200_000);
            site.sufferReplies(413);
            site.hec.maxContentLength(Integer.MAX_VALUE);
        }
    },
    EVERYTHING_REFUSED {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            long before = site.refusals();
            site.refuseEverything(true);
            site.writeRest();
            Site.await("a hundred refusals", () -> site.refusals() >= before + 100);
            site.linger();
            site.refuseEverything(false);
            site.awaitCaughtUp();
            // A hundred for each process, and one for each retry of each shard.
            assertThat(forwarders.replayDeadLetters())
                    .as("good logs that three processes set aside before they held")
                    .isBetween(90, 3 * 100 + 10 * site.logstores.shardCount());
        }
    },
    WRONG_TOKEN {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.suffer(site.hec.fault("*").reply(HecSandbox.reply(4)));
        }
    },
    ACKS_FORGOTTEN {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.loseUnconfirmed(site.hec::forgetAcks);
        }
    },
    SPLUNK_RESTART {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.loseUnconfirmed(site.hec::restart);
        }
    },
    COOKIES_REWRITTEN {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.hec.stampCookies(true);
            site.awaitMidStream();
            site.writeRest();
            site.awaitCaughtUp();
            site.hec.stampCookies(false);
        }
    },
    POLLS_DROPPED {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.awaitMidStream();
            site.suffer(site.hec.fault("Ack").times(3).dropRequest());
        }
    },
    IDLE_CHANNELS_FORGOTTEN {
        @Override
        void strike(Site site, Forwarders forwarders) {
            site.hec.restart();
            site.awaitMidStream();
            site.writeRest();
        }
    },
    DEAD_LETTERS_UNWRITABLE {
        /** A file in the folder's place stops root too, which permissions would not. */
        @Override
        void strike(Site site, Forwarders forwarders) throws IOException {
            Path folder = Files.createDirectories(forwarders.data().deadLetters());
            Path aside = Files.move(folder, folder.resolveSibling("dead-letters-aside"));
            Files.createFile(folder);
            long refusals = site.refusals();
            site.awaitMidStream();
            site.writeRest();
            Site.await("a bad event", () -> site.refusals() > refusals);
            site.linger();
            putBack(aside, folder);
        }
    };

    abstract void strike(Site site, Forwarders forwarders) throws Exception;

    /** A fault that loses no process, reply or acknowledgement must cause no duplicate at all. */
    boolean mayDuplicate() {
        return EnumSet.of(
                        KILL,
                        PAUSE,
                        SLS_CUT,
                        GROUP_DELETED,
                        BUSY_AFTER_PREFIX,
                        WRONG_TOKEN,
                        ACKS_FORGOTTEN,
                        SPLUNK_RESTART)
                .contains(this);
    }

    /**
     * What Splunk has confirmed beyond the checkpoint is known only to the process that holds the shard. And when ids are
     * given out again, a confirmation of that moment may be meant for another request.
     */
    boolean mayRepeatConfirmed() {
        return EnumSet.of(KILL, PAUSE, SLS_CUT, GROUP_DELETED, BUSY_AFTER_PREFIX, SPLUNK_RESTART)
                .contains(this);
    }

    /** A forwarder makes the folder anew as soon as it can, so the old letters join the new ones under other names. */
    private static void putBack(Path aside, Path folder) throws IOException {
        Files.delete(folder);
        Files.createDirectories(folder);
        for (Path file : JsonLines.files(aside)) {
            Files.move(file, folder.resolve(UUID.randomUUID() + ".jsonl"));
        }
        FileUtil.removeDir(aside.toFile());
    }
}
