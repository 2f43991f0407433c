package org.spielforge.internal.paper;

import java.util.List;
import java.util.Map;
import org.spielforge.internal.jobs.Job;
import org.spielforge.internal.output.Page;
import org.spielforge.internal.study.Agenda;

/** One part of the evaluation: first the jobs of its plan, and then its share of the report. */
interface PartStudy {
  Agenda agenda();

  /** Takes the results that there are, which may include those of other parts. */
  void collect(Map<Job, String> results);

  /** Says in sentences how large the plan's samples are. */
  List<String> sizes();

  /** Adds the plan's settings to those of the manifest. */
  void describe(Map<String, Object> settings);

  void addFigures(Page page);

  void addTables(Page page);

  /** Returns what a reader must know before trusting this part's tables. */
  default List<String> notes() {
    return List.of();
  }
}
