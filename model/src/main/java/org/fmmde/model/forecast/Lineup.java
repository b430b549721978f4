package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The models of a run, and the candidates that must be fitted for them. */
public final class Lineup implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<Model> models;
  private final List<Candidate> candidates;
  private final Map<ModelId, int[]> places = new HashMap<>();
  private final ModelId benchmark;
  private final ModelId lead;

  private Lineup(List<Model> models, List<Candidate> candidates, ModelId benchmark, ModelId lead) {
    this.models = List.copyOf(models);
    this.candidates = List.copyOf(candidates);
    this.benchmark = benchmark;
    this.lead = lead;
    for (Forecaster model : fitted()) {
      places.put(
          model.id(),
          IntStream.range(0, candidates.size())
              .filter(place -> candidates.get(place).model().id().equals(model.id()))
              .toArray());
    }
  }

  /**
   * The lineup of some models.
   *
   * @param order every known model, in the order of the output files
   */
  public static Lineup of(
      Collection<Model> models, List<ModelId> order, ModelId benchmark, ModelId lead) {
    Comparator<Model> byOrder = Comparator.comparingInt(model -> order.indexOf(model.id()));
    List<Candidate> candidates =
        models.stream()
            .flatMap(model -> model.candidates().stream())
            .distinct()
            .sorted(Comparator.comparing(Candidate::model, byOrder))
            .toList();
    return new Lineup(models.stream().sorted(byOrder).toList(), candidates, benchmark, lead);
  }

  /** The models that are reported, in order. */
  public List<Model> models() {
    return models;
  }

  public List<ModelId> ids() {
    return models.stream().map(Model::id).toList();
  }

  /** Every candidate, by model and then by variant. Within a run, its place here stands for it. */
  public List<Candidate> candidates() {
    return candidates;
  }

  /** The models that are fitted, including those that serve only a combination. */
  public List<Forecaster> fitted() {
    return candidates.stream().map(Candidate::model).distinct().toList();
  }

  /** The model that all are scored against. */
  public ModelId benchmark() {
    return benchmark;
  }

  /** The model that an outlook shows first. */
  public ModelId lead() {
    return lead;
  }

  public Model leader() {
    return model(lead);
  }

  /** One of the reported models. */
  public Model model(ModelId id) {
    return models.get(ids().indexOf(id));
  }

  /** The places of a fitted model's variants, in its own order. Callers share the array. */
  public int[] places(ModelId model) {
    return places.getOrDefault(model, new int[0]);
  }
}
