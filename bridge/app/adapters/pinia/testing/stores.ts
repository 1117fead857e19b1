import { defineStore } from 'pinia';
import { computed, reactive, ref } from 'vue';

export const useCart = defineStore('cart', {
  state: () => ({ items: [] as any[], status: 'idle' }),
  getters: { count: ({ items }) => items.length },
  actions: {
    add(item) {
      this.items.push(item);
      this.status = 'changed';
    },
    addTwo() {
      this.add({ id: 1 });
      this.add({ id: 2 });
    },
    async load() {
      this.status = 'loading';
      await Promise.resolve();
      this.status = 'loaded';
    },
    fail() {
      this.status = 'failed';
      throw new Error('refused');
    },
  },
});

export const useUser = defineStore('user', () => {
  const name = ref('ann');
  const form = reactive({ tags: new Set<string>(), scores: new Map<string, any>() });
  const greeting = computed(() => `hi ${name.value}`);
  const rename = (text) => void (name.value = text);
  return { name, form, greeting, rename };
});
