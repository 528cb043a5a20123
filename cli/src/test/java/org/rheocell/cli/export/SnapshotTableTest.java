package org.rheocell.cli.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rheocell.analysis.SavedTissue;
import org.rheocell.config.ReplicateId;
import org.rheocell.engine.Model;
import org.rheocell.engine.Snapshot;
import org.rheocell.engine.Tissue;

class SnapshotTableTest {
    @Test
    void anArrayThatOneTissueAloneHasGetsAColumnAndItsNameStaysText(@TempDir Path folder) {
        Snapshot plain = Snapshot.of(Tissue.honeycomb(16, 0), Model.paper());
        Snapshot other = Snapshot.of(Tissue.honeycomb(25, 0), Model.paper());
        SnapshotTable table = new SnapshotTable(
                List.of("x"),
                tissue -> tissue.cellCount() == 16
                        ? Map.of("x", new double[] {1})
                        : Map.of("x", new double[] {2}, "=f.a,\"b\"", new double[] {0.5}));
        Path file = folder.resolve("cells.csv");
        table.write(
                file,
                List.of(
                        new SavedTissue(new ReplicateId(0, 0), 0, 0, () -> plain),
                        new SavedTissue(new ReplicateId(1, 0), 3, 1.5, () -> other),
                        new SavedTissue(new ReplicateId(2, 0), 0, 0, () -> plain)));
        assertThat(file)
                .hasContent(
                        "point,replicate,sample,t,x,\"'=f.a,\"\"b\"\"\"\n0,0,0,0,1,\n1,0,3,1.5,2,0.5\n2,0,0,0,1,\n");
    }
}
