using System.Globalization;

namespace ActorPlatform.Grains.Runtime.Common;

public static class Currencies
{
    private static readonly HashSet<string> Codes =
    [
        .. CultureInfo
            .GetCultures(CultureTypes.SpecificCultures)
            .Select(culture => new RegionInfo(culture.Name).ISOCurrencySymbol)
            .Where(code => code.All(char.IsAsciiLetter)),
        // Newer than the locale data of many systems.
        "XCG",
        "ZWG",
    ];

    public static Parsed Parse(string text) =>
        new(
            Codes.Contains(text.ToUpperInvariant()) && text.Length == 3 ? text.ToUpperInvariant() : null,
            "Enter an ISO 4217 currency code, such as AED."
        );
}
