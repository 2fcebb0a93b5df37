using System.Globalization;

namespace ActorPlatform.Flows;

/// <summary>ISO 3166 countries, as the operating system's locale data knows them.</summary>
public static class Countries
{
    private static readonly RegionInfo[] Regions =
    [
        .. CultureInfo
            .GetCultures(CultureTypes.SpecificCultures)
            .Select(culture => new RegionInfo(culture.Name))
            .Where(region => region.TwoLetterISORegionName is [>= 'A', >= 'A'])
            .DistinctBy(region => region.TwoLetterISORegionName),
    ];

    public static IReadOnlyDictionary<string, string> NamesByCode { get; } =
        Regions.ToDictionary(region => region.TwoLetterISORegionName, region => region.EnglishName);

    /// <summary>The two-letter code for a code of two or three letters, or for an English name.</summary>
    public static string? CodeOf(string? text) =>
        Regions
            .FirstOrDefault(region =>
                new[] { region.TwoLetterISORegionName, region.ThreeLetterISORegionName, region.EnglishName }.Contains(
                    text?.Trim(),
                    StringComparer.OrdinalIgnoreCase
                )
            )
            ?.TwoLetterISORegionName;
}
