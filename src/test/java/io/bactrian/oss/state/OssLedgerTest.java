package io.bactrian.oss.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.bactrian.oss.plan.FileStamp;
import io.bactrian.oss.plan.LedgerEntry;
import io.bactrian.oss.plan.OddKeys;
import io.bactrian.oss.plan.StoredContent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class OssLedgerTest {
    @Property(seed = "3", tries = 30)
    void theLedgerReadsBackWhatItWrote(
            @ForAll(supplier = OddKeys.class) String path, @ForAll long number, @ForAll long crc) throws IOException {
        Path file = Files.createTempFile("ledger", ".jsonl");
        LedgerEntry entry =
                new LedgerEntry(path, new FileStamp(1, number, 3, number), new StoredContent("E-2", crc), true);
        try (Ledger.Writer writer = new Ledger.Writer(file)) {
            writer.add(entry);
            writer.commit();
        }
        try (Ledger.Reader reader = new Ledger.Reader(file)) {
            assertThat(reader.next()).isEqualTo(entry);
        }
        Files.delete(file);
    }
}
