namespace ActorPlatform.Grains.Tenancy.Dashboards;

/// <summary>One tenant's counters: its totals, and its amounts on the given days.</summary>
public sealed class CounterValues(IEnumerable<Count> counts, List<string> days)
{
    private readonly Dictionary<(string Day, string Name), long> amounts = counts.ToDictionary(
        count => (count.Day, count.Name),
        count => count.Amount
    );

    public long Total(string name) => amounts.GetValueOrDefault(("", name));

    public Dictionary<string, long> Totals() =>
        amounts.Where(amount => amount.Key.Day == "").ToDictionary(total => total.Key.Name, total => total.Value);

    public List<Figure> Daily(string name) =>
        days.ConvertAll(day => new Figure(day, amounts.GetValueOrDefault((day, name))));

    /// <summary>Sums the counters whose names start with the prefix, by the rest of their names.</summary>
    public List<Figure> BySuffix(string prefix) =>
        [
            .. amounts
                .Where(amount => amount.Key.Name.StartsWith(prefix, StringComparison.Ordinal))
                .GroupBy(
                    amount => amount.Key.Name[prefix.Length..],
                    (suffix, group) => new Figure(suffix, group.Sum(amount => amount.Value))
                )
                .OrderByDescending(figure => figure.Name),
        ];
}
