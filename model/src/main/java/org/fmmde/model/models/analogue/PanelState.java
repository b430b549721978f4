package org.fmmde.model.models.analogue;

import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.model.prepare.Crises;
import org.fmmde.model.prepare.PreparedPanel;

/** What the horizons share: each series' track, and the distances between the panel's states. */
final class PanelState {
  final Period first;
  final int year;
  final int rows;
  final int sources;
  final Crises crises;
  final List<Track> tracks;
  final Distances distances;

  PanelState(PreparedPanel panel) {
    first = panel.span.first();
    year = panel.year;
    rows = panel.rows;
    sources = panel.sources;
    crises = panel.crises;
    tracks = panel.modelled.stream().map(one -> new Track(one, year, null)).toList();
    distances =
        new Distances(tracks.stream().map(track -> track.features).toList(), sources, rows, year);
  }
}
