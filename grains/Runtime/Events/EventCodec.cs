using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace ActorPlatform.Grains.Runtime.Events;

/// <summary>
/// Converts between an event's record and its stored data, in which every value is a text. A null or a false is left
/// out, and a list has commas between its items.
/// </summary>
public static class EventCodec
{
    private static readonly ConcurrentDictionary<Type, Shape> Shapes = new();

    private static readonly Dictionary<string, Type> RecordsByType = typeof(DomainEvent)
        .Assembly.GetTypes()
        .Where(record => record.IsDefined(typeof(EventTypeAttribute)))
        .ToDictionary(record => ShapeOf(record).Type);

    public static IEnumerable<string> Types => RecordsByType.Keys;

    public static string TypeOf(DomainEvent raised) => ShapeOf(raised.GetType()).Type;

    public static Dictionary<string, string> DataOf(DomainEvent raised)
    {
        var data = new Dictionary<string, string>();
        foreach (var (key, property) in ShapeOf(raised.GetType()).Fields)
        {
            if (Write(property.GetValue(raised)) is { } text)
            {
                data[key] = text;
            }
        }

        return data;
    }

    public static DomainEvent Read(AuditEvent stored) => Read(stored.Type, stored.Data);

    public static DomainEvent Read(string type, IReadOnlyDictionary<string, string> data)
    {
        if (!RecordsByType.TryGetValue(type, out var record))
        {
            return new UnknownEvent();
        }

        var raised = (DomainEvent)RuntimeHelpers.GetUninitializedObject(record);
        foreach (var (key, property) in ShapeOf(raised.GetType()).Fields)
        {
            if (data.TryGetValue(key, out var text))
            {
                property.SetValue(
                    raised,
                    Parse(text, Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType)
                );
            }
        }

        return raised;
    }

    private static string? Write(object? value) =>
        value switch
        {
            null or false => null,
            true => "true",
            Enum choice => choice.Text(),
            DateTime time => Stamp.Of(time),
            DateOnly day => $"{day:O}",
            IReadOnlyList<string> items => string.Join(',', items),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static object Parse(string text, Type type) =>
        type switch
        {
            { IsEnum: true } => Enum.Parse(type, text.Replace("_", ""), ignoreCase: true),
            _ when type == typeof(DateTime) => Stamp.Read(text),
            _ when type == typeof(DateOnly) => DateOnly.Parse(text, CultureInfo.InvariantCulture),
            _ when type == typeof(IReadOnlyList<string>) => text.Split(',', StringSplitOptions.RemoveEmptyEntries),
            _ => Convert.ChangeType(text, type, CultureInfo.InvariantCulture),
        };

    private static Shape ShapeOf(Type record) => Shapes.GetOrAdd(record, Describe);

    private static Shape Describe(Type record)
    {
        var type = record.GetCustomAttribute<EventTypeAttribute>()?.Type
            ?? throw new InvalidOperationException($"{record.Name} names no event type.");
        var fields = record
            .GetProperties()
            .Where(property => property.DeclaringType != typeof(DomainEvent))
            .Select(property =>
                (
                    property.GetCustomAttribute<DataKeyAttribute>()?.Key
                        ?? JsonNamingPolicy.CamelCase.ConvertName(property.Name),
                    property
                )
            );
        return new(type, [.. fields]);
    }

    private sealed record Shape(string Type, (string Key, PropertyInfo Property)[] Fields);
}
