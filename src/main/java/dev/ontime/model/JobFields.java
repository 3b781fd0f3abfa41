package dev.ontime.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a job is made of: changeable while a builder has it, and frozen once a job does. */
final class JobFields {
  final String id;
  @Nullable Rational duration;
  Map<String, Rational> durations = new LinkedHashMap<>();
  List<Window> windows = new ArrayList<>();
  Set<String> machines = Set.of();
  Rational weight = Rational.ONE;
  Agent agent = Agent.A;
  boolean required;
  boolean pausable;
  Job.@Nullable Pin pin;
  @Nullable String family;
  Map<String, Rational> uses = new LinkedHashMap<>();
  Map<String, String> labels = new LinkedHashMap<>();
  List<Step> steps = new ArrayList<>();
  List<String> after = new ArrayList<>();
  @Nullable Step step;

  JobFields(String id) {
    this.id = id;
  }

  /** Makes a copy that can be changed. */
  JobFields(JobFields other) {
    id = other.id;
    duration = other.duration;
    durations.putAll(other.durations);
    windows.addAll(other.windows);
    machines = other.machines;
    weight = other.weight;
    agent = other.agent;
    required = other.required;
    pausable = other.pausable;
    pin = other.pin;
    family = other.family;
    uses.putAll(other.uses);
    labels.putAll(other.labels);
    steps.addAll(other.steps);
    after.addAll(other.after);
    step = other.step;
  }

  /** Returns a copy with these windows that cannot be changed, and shares what is empty. */
  JobFields frozen(List<Window> allWindows) {
    JobFields copy = new JobFields(this);
    copy.durations = inOrder(durations);
    copy.windows = List.copyOf(allWindows);
    copy.required |= steps.stream().anyMatch(each -> each.pin().isPresent());
    copy.uses = inOrder(uses);
    copy.labels = inOrder(labels);
    copy.steps = List.copyOf(steps);
    copy.after = after.isEmpty() ? List.of() : after.stream().distinct().toList();
    return copy;
  }

  static <V> Map<String, V> inOrder(Map<String, V> map) {
    return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
