using System.Runtime.CompilerServices;

namespace OptGrpc.Solvers.LinearProgramming.Factoring;

/// <summary>Many short unordered lists in one array. A list that outgrows its room moves to the end.</summary>
internal sealed class GrowingLists<T>
{
    private const int SpareRoom = 4;

    private (int Start, int Count, int Room)[] _lists = [];
    private T[] _items = [];
    private int _used;

    public Span<T> this[int list]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _items.AsSpan(_lists[list].Start, _lists[list].Count);
    }

    public int Count(int list) => _lists[list].Count;

    public void Reset(int listCount, int expectedItems = 0)
    {
        Buffers.Reserve(ref _items, expectedItems);
        Buffers.Reserve(ref _lists, listCount, default);
        _used = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int list, T item)
    {
        ref var place = ref _lists[list];
        if (place.Count == place.Room)
        {
            MakeRoom(list, (2 * place.Count) + SpareRoom);
        }

        _items[place.Start + place.Count++] = item;
    }

    /// <summary>The list's last item takes the place of the one removed.</summary>
    public void RemoveAt(int list, int index)
    {
        ref var place = ref _lists[list];
        _items[place.Start + index] = _items[place.Start + --place.Count];
    }

    public void Clear(int list) => _lists[list].Count = 0;

    public void MakeRoom(int list, int room)
    {
        if (room > _items.Length - _used)
        {
            Array.Resize(ref _items, checked(2 * (_used + room)));
        }

        this[list].CopyTo(_items.AsSpan(_used));
        (_lists[list].Start, _lists[list].Room) = (_used, room);
        _used += room;
    }
}
