package org.spielforge.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** Prints shell completion. */
@Command(
    description = "Print a completion script for bash or zsh.",
    footer = {"  source <(spielforge completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() {
    String script = AutoComplete.bash("spielforge", Main.everyCommand());
    out().print(json ? new Fields().put("script", script).toJson() + "\n" : script);
    return 0;
  }
}
