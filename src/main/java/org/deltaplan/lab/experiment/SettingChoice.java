package org.deltaplan.lab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.deltaplan.io.yaml.YamlValue;
import org.deltaplan.model.Numbers;

/**
 * One choice among the settings that a spec gives as lists.
 *
 * @param suffix what tells it from the other choices in a label, as in {@code " epsilon=0.1"}
 */
record SettingChoice(RunSettings settings, String suffix) {
  private static final int MOST = 1_000;

  /** Every combination of the values of the {@link RunSettings#KEYS} among the entries. */
  static List<SettingChoice> all(Map<String, YamlValue> entries) {
    List<SettingChoice> choices = List.of(new SettingChoice(RunSettings.DEFAULT, ""));
    for (String key : RunSettings.KEYS) {
      YamlValue entry = entries.get(key);
      if (entry != null) {
        choices = extended(choices, key, entry);
      }
    }
    return choices;
  }

  private static List<SettingChoice> extended(
      List<SettingChoice> choices, String key, YamlValue entry) {
    List<YamlValue> values = entry.spelt();
    if ((long) choices.size() * values.size() > MOST) {
      throw entry.wrong("this is more than " + Numbers.grouped(MOST) + " choices of settings.");
    }
    List<SettingChoice> longer = new ArrayList<>();
    for (SettingChoice choice : choices) {
      for (YamlValue value : values) {
        RunSettings settings = choice.settings.with(Map.of(key, value));
        if (longer.stream().anyMatch(other -> other.settings.equals(settings))) {
          throw value.wrong(key + " has the value " + value.text() + " twice.");
        }
        longer.add(
            new SettingChoice(
                settings,
                choice.suffix + (values.size() == 1 ? "" : " " + key + "=" + value.text())));
      }
    }
    return longer;
  }
}
