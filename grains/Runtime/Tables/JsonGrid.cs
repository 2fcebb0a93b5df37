using System.Text;
using System.Text.Json;

namespace ActorPlatform.Grains.Runtime.Tables;

/// <summary>A list of objects, bare or under "users", as a grid whose header is row 0.</summary>
public sealed class JsonGrid
{
    private readonly Stream file;
    private readonly byte[] buffer = new byte[MeteredStream.RowBytes];
    private JsonReaderState state = new(new JsonReaderOptions { MaxDepth = 16 });
    private int start;
    private int end;
    private bool named = true;
    private int? listDepth;

    private JsonGrid(Stream file)
    {
        (this.file, file.Position) = (file, 0);
        end = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        start = buffer.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    public static Grid Of(Stream file)
    {
        var keys = Objects(file).SelectMany(item => item.Keys).Distinct().Take(Grid.MaxColumns + 1).ToList();
        return keys.Count > Grid.MaxColumns
            ? throw TableException.TooLarge(Grid.TooWide)
            : new(
                Objects(file)
                    .Select(
                        (item, index) => new GridRow(index + 1, keys.ConvertAll(key => item.GetValueOrDefault(key, "")))
                    )
                    .Prepend(new(0, keys))
            );
    }

    private static IEnumerable<Dictionary<string, string>> Objects(Stream file)
    {
        var json = new JsonGrid(file);
        while (json.Next() is { } item)
        {
            yield return item;
        }
    }

    private static Dictionary<string, string> Cells(JsonElement item) =>
        item.ValueKind == JsonValueKind.Object
            ? item.EnumerateObject()
                .ToDictionary(field => Grid.Cut(field.Name), field => Grid.Cut(field.Value.ToString()))
            : throw TableException.Unreadable("Each item of the JSON list must be an object.");

    private Dictionary<string, string>? Next()
    {
        while (true)
        {
            var last = file.Position == file.Length;
            var reader = new Utf8JsonReader(buffer.AsSpan(start..end), last, state);
            JsonElement? item = null;
            if (reader.Read() && (reader.CurrentDepth != listDepth || JsonElement.TryParseValue(ref reader, out item)))
            {
                (start, state) = (start + (int)reader.BytesConsumed, reader.CurrentState);
                if (item is not null)
                {
                    return Cells(item.Value);
                }

                listDepth = named && reader.TokenType == JsonTokenType.StartArray ? reader.CurrentDepth + 1 : null;
                named =
                    reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 }
                    && reader.ValueTextEquals("users");
            }
            else if (last)
            {
                return null;
            }
            else
            {
                Refill();
            }
        }
    }

    private void Refill()
    {
        if (start == 0)
        {
            throw TableException.TooLarge(MeteredStream.RowTooLong);
        }

        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        end += file.ReadAtLeast(buffer.AsSpan(end), buffer.Length - end, throwOnEndOfStream: false);
    }
}
