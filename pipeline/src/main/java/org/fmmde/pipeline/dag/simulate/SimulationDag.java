package org.fmmde.pipeline.dag.simulate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.tables.SimulationRow;
import org.fmmde.pipeline.tables.SimulationTable;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.montecarlo.Simulate;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Workspace;

/** The DAG of a Monte Carlo table: replicate each cell, and summarise it as a row. */
record SimulationDag(SimulationTable table, List<SimulationCell> cells, Simulate simulate)
    implements Runner.Dag, Serializable {

  @Override
  public PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace) {
    PCollection<Simulate.Results> results = pipeline.apply(simulate.in(workspace));
    return PCollectionList.of(
            Stages.start(pipeline, "Header", Chunk.class, List.of(table.file().header())))
        .and(Stages.map(results, "Rows", Chunk.class, this::rows));
  }

  private Chunk rows(Simulate.Results results) {
    List<SimulationRow> rows = new ArrayList<>();
    for (double[][] measurements : results.cells()) {
      SimulationCell cell = cells.get(results.first() + rows.size());
      rows.add(
          new SimulationRow(
              cell.keys(), cell.experiment().summarise(measurements), measurements.length));
    }
    return table.file().chunk(results.first(), rows);
  }
}
