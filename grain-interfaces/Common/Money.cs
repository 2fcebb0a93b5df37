using System.Globalization;
using System.Text.Json.Serialization;

namespace ActorPlatform.Common;

/// <summary>An exact amount. It is written as a JSON string, so that no client reads it into a float.</summary>
public sealed record Money([property: JsonNumberHandling(Money.AsText)] decimal Amount, string Currency)
{
    public const JsonNumberHandling AsText =
        JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.WriteAsString;

    public const decimal Most = 1_000_000_000_000;

    /// <summary>The digits after the point, by ISO 4217.</summary>
    public static int DecimalsOf(string currency) =>
        currency switch
        {
            "BIF" or "CLP" or "DJF" or "GNF" or "ISK" or "JPY" or "KMF" or "KRW" or "PYG" or "RWF" => 0,
            "UGX" or "VND" or "VUV" or "XAF" or "XOF" or "XPF" => 0,
            "BHD" or "IQD" or "JOD" or "KWD" or "LYD" or "OMR" or "TND" => 3,
            _ => 2,
        };

    /// <summary>With exactly as many decimals as its currency has.</summary>
    public static Money Of(decimal amount, string currency) =>
        new(decimal.Round(amount + 0.000m, DecimalsOf(currency)), currency);

    public override string ToString() =>
        $"{Currency} {Amount.ToString($"N{DecimalsOf(Currency)}", CultureInfo.InvariantCulture)}";
}
